namespace TransducerGen.Core.Machines;

/// <summary>One part of a <see cref="Word"/>.</summary>
public abstract record Item;

public sealed record LiteralItem(string Text) : Item;

/// <summary>The value that a register had before the transition.</summary>
public sealed record RegisterItem(int Register) : Item;

/// <summary>A function of the character under the head.</summary>
/// <param name="Digits">The least number of digits, for <c>hex</c> and <c>dec</c>.</param>
public sealed record CharacterItem(CharacterFunction Function, int Digits = 1) : Item
{
    public static CharacterItem It { get; } = new(CharacterFunction.Identity);

    /// <summary>No code point has more than eight digits, so further padding is a constant.</summary>
    public static IEnumerable<Item> Padded(CharacterFunction function, int digits) => digits > 8
        ? [new LiteralItem(new('0', digits - 8)), new CharacterItem(function, 8)]
        : [new CharacterItem(function, Math.Max(digits, 1))];
}

public enum CharacterFunction
{
    Identity,
    Upper,
    Lower,
    Hex,
    Dec,
    Percent,
}
