using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Symbols;

/// <summary>What a function of <c>it</c> gives on a band of characters for which it has one length.</summary>
internal sealed record Spelling(CharacterItem Item, Cell Band, EquatableArray<Symbol> Symbols);

/// <summary>Writes the functions of <c>it</c> as rows of symbols, one for each character that they give.</summary>
internal sealed class Spellings(SymbolTable symbols)
{
    private const string Digits = "0123456789ABCDEF";

    private readonly Dictionary<CharacterItem, List<Spelling>> _spellings = [];
    private readonly Dictionary<(int Radix, int Weight), Symbol> _digits = [];

    /// <summary>Those that have been asked for.</summary>
    public IEnumerable<Spelling> Known => _spellings.Values.SelectMany(spellings => spellings);

    /// <summary>The bands cover all of Unicode.</summary>
    public List<Spelling> Of(CharacterItem item) => _spellings.GetOrAdd(item, _ => item.Function switch
    {
        CharacterFunction.Identity => [new(item, symbols.Cells.Text, [Symbol.It])],
        CharacterFunction.Upper => [Cased(item, UnicodeTables.ToUpper, symbols.Cells.Of(UnicodeTables.ChangedByUpper))],
        CharacterFunction.Lower => [Cased(item, UnicodeTables.ToLower, symbols.Cells.Of(UnicodeTables.ChangedByLower))],
        CharacterFunction.Hex => [.. Numerals(item, 16)],
        CharacterFunction.Dec => [.. Numerals(item, 10)],
        _ => [.. Percents(item)],
    });

    private Spelling Cased(CharacterItem item, Func<int, int> function, Cell? changed) =>
        new(item, symbols.Cells.Text, [symbols.Add(new(function, changed) { Root = Symbol.It, Strays = changed })]);

    private IEnumerable<Spelling> Numerals(CharacterItem item, int radix)
    {
        var weights = new List<int>();
        for (var (weight, first) = (1, 0); weight <= CodePointSet.MaxCodePoint; weight *= radix)
        {
            weights.Insert(0, weight);
            var last = Math.Min((weight * radix) - 1, CodePointSet.MaxCodePoint);
            if (weights.Count >= item.Digits || last == CodePointSet.MaxCodePoint)
            {
                var zeros = Enumerable.Repeat(Symbol.Constant('0'), Math.Max(item.Digits - weights.Count, 0));
                yield return new(item, Band(first, last), [.. zeros, .. weights.Select(place => Digit(radix, place))]);
                first = last + 1;
            }
        }
    }

    private Symbol Digit(int radix, int weight) =>
        _digits.GetOrAdd((radix, weight), _ => Digit(character => character / weight % radix, weight, weight * radix));

    private Symbol Digit(Func<int, int> valueOf, int grain, int period) =>
        symbols.Add(new(character => Digits[valueOf(character)], symbols.Cells.Text) { Grain = grain, Period = period });

    private IEnumerable<Spelling> Percents(CharacterItem item)
    {
        var cells = symbols.Cells;
        yield return new(item, Band(0, 0x7F), [.. Percent(lead: 0, shift: 0, mask: 0x7F)]);
        yield return new(item, Band(0x80, 0x7FF), [.. Percent(0xC0, 6, 0x1F), .. Continuations(1)]);
        yield return new(item, cells.Except(Band(0x800, 0xFFFF), cells.Surrogates)!, [.. Percent(0xE0, 12, 0x0F), .. Continuations(2)]);
        yield return new(item, cells.Surrogates, [.. "%EF%BF%BD".Select(character => Symbol.Constant(character))]);
        yield return new(item, Band(0x10000, CodePointSet.MaxCodePoint), [.. Percent(0xF0, 18, 0x07), .. Continuations(3)]);

        IEnumerable<Symbol> Continuations(int count) =>
            Enumerable.Range(1, count).SelectMany(index => Percent(0x80, 6 * (count - index), 0x3F));

        Symbol[] Percent(int lead, int shift, int mask) =>
        [
            Symbol.Constant('%'),
            Digit(character => (lead | ((character >> shift) & mask)) >> 4, grain: 16 << shift, period: (mask + 1) << shift),
            Digit(character => (character >> shift) & mask & 15, grain: 1 << shift, period: 16 << shift),
        ];
    }

    private Cell Band(int first, int last) => symbols.Cells.Of(CodePointSet.Range(first, last))!;
}
