using System.Text;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Functions;

/// <summary><c>upper</c>, <c>hex</c> and the like, on each character of a text.</summary>
public sealed class MappingCallee(CharacterFunction function, int digits) : Callee(function.ToString().ToLowerInvariant())
{
    public CharacterItem Item { get; } = new(function, digits);

    // In UTF-8 one ill-formed byte is read as U+FFFD.
    public override (long PerUnit, long Constant) Growth(bool utf8) => (function switch
    {
        CharacterFunction.Hex => Math.Max(digits, 4),
        CharacterFunction.Dec => Math.Max(digits, 5),
        CharacterFunction.Percent => 9,
        _ => utf8 ? 2 : 1,
    }, 0);

    internal override RunResult Apply(string units, bool utf8, Budget budget)
    {
        budget.Spend(units.Length * Growth(utf8).PerUnit);
        var text = InterpreterTape.OfUnits(units, utf8);
        return RunResult.Accepted(string.Concat(Enumerable.Range(0, text.Count).Select(index => text.Apply(Item, index))));
    }
}

/// <summary><c>fromhex</c> and <c>fromdec</c>: the character with a number, or U+FFFD if the text is not the number of one.</summary>
public sealed class NumberCallee : Callee
{
    private NumberCallee(string name, int radix)
        : base(name) => Radix = radix;

    public static NumberCallee FromHex { get; } = new("fromhex", 16);

    public static NumberCallee FromDec { get; } = new("fromdec", 10);

    public int Radix { get; }

    public override (long PerUnit, long Constant) Growth(bool utf8) => (0, utf8 ? 4 : 2);

    /// <summary>The value of a hexadecimal digit; -1 for any other character.</summary>
    internal static int DigitOf(char unit) => unit < 128 ? "0123456789ABCDEF".IndexOf(char.ToUpperInvariant(unit)) : -1;

    internal override RunResult Apply(string units, bool utf8, Budget budget)
    {
        budget.Spend(units.Length);
        var isNumber = units.Length > 0 && units.Select(DigitOf).All(digit => digit >= 0 && digit < Radix);
        const int TooLarge = CodePointSet.MaxCodePoint + 1;
        var number = units.Aggregate(0, (value, digit) => Math.Max(0, Math.Min((value * Radix) + DigitOf(digit), TooLarge)));
        var character = isNumber && number <= CodePointSet.MaxCodePoint ? number : 0xFFFD;

        // A half stays a surrogate in UTF-8 too, as the other may follow.
        var text = CodePoints.ToText(character);
        var asBytes = utf8 && !CodePoints.IsSurrogate(character);
        return RunResult.Accepted(asBytes ? InterpreterTape.UnitsOf(Encoding.UTF8.GetBytes(text)) : text);
    }
}

/// <summary><c>fromutf8</c>: the text whose UTF-8 bytes are the pairs of hexadecimal digits.</summary>
public sealed class Utf8Callee : Callee
{
    private Utf8Callee()
        : base("fromutf8")
    {
    }

    public static Utf8Callee FromUtf8 { get; } = new();

    public override (long PerUnit, long Constant) Growth(bool utf8) => (utf8 ? 2 : 1, 0);

    internal override RunResult Apply(string units, bool utf8, Budget budget)
    {
        budget.Spend(units.Length);
        var bytes = new List<byte>();
        for (var index = 0; index + 1 < units.Length; index++)
        {
            if (NumberCallee.DigitOf(units[index]) is >= 0 and var high && NumberCallee.DigitOf(units[index + 1]) is >= 0 and var low)
            {
                bytes.Add((byte)((high * 16) + low));
                index++;
            }
        }

        var text = Decode(bytes);
        return RunResult.Accepted(utf8 ? InterpreterTape.UnitsOf(Encoding.UTF8.GetBytes(text)) : text);
    }

    // One U+FFFD for each longest start of a character, as Unicode recommends.
    // .NET Framework, on which a compiler may run, counts otherwise.
    private static string Decode(List<byte> bytes)
    {
        var text = new StringBuilder();
        for (var next = 0; next < bytes.Count;)
        {
            int lead = bytes[next++];
            var missing = lead switch { < 0x80 => 0, < 0xC2 => -1, < 0xE0 => 1, < 0xF0 => 2, < 0xF5 => 3, _ => -1 };
            var value = missing > 0 ? lead & (0x3F >> missing) : lead;
            var (least, most) = lead switch
            {
                0xE0 => (0xA0, 0xBF),
                0xED => (0x80, 0x9F),
                0xF0 => (0x90, 0xBF),
                0xF4 => (0x80, 0x8F),
                _ => (0x80, 0xBF),
            };
            for (; missing > 0 && next < bytes.Count && bytes[next] >= least && bytes[next] <= most;
                missing--, (least, most) = (0x80, 0xBF))
            {
                value = (value << 6) | (bytes[next++] & 0x3F);
            }

            text.Append(CodePoints.ToText(missing == 0 ? value : 0xFFFD));
        }

        return text.ToString();
    }
}

/// <summary>Rejects every text. The one-pass machine of rules calls it where <c>otherwise reject</c> applies.</summary>
public sealed class RejectingCallee(string message) : Callee("reject")
{
    public string Message => message;

    public override (long PerUnit, long Constant) Growth(bool utf8) => (0, 0);

    internal override RunResult Apply(string units, bool utf8, Budget budget) => new(null, 0, Looped: false) { Reason = message };
}
