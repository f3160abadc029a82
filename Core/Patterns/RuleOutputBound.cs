using System.Text;
using TransducerGen.Core.Analysis.Lengths;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns;

/// <summary>
/// Bounds the output of rewrite rules from their trees. Each code unit of the input is allowed the same number of units of output,
/// and the least such rate is found at which no match writes more than its own text is allowed.
/// </summary>
public sealed class RuleOutputBound
{
    private static readonly Band[] Utf16Bands = [new(0, 0xFFFF, 1, 1, 1), new(0x10000, CodePointSet.MaxCodePoint, 2, 2, 2)];

    // U+FFFD may be an ill-formed byte. The only change of case that lengthens a character is from two bytes to three.
    private static readonly Band[] Utf8Bands =
    [
        new(0, 0x7F, 1, 1, 1), new(0xFFFD, 0xFFFD, 1, 1, 1), new(0x80, 0x7FF, 2, 2, 3), new(0x800, 0xFFFF, 3, 3, 3),
        new(0x10000, CodePointSet.MaxCodePoint, 4, 4, 4),
    ];

    // Half of four bytes, which is U+FFFD if it is left alone.
    private static readonly Band Utf8Half = new(0xD800, 0xDFFF, 2, 3, 3);

    private readonly ParsedRule _rule;
    private readonly Band[] _bands;
    private readonly Dictionary<int, Uses> _usesOfGroup = [];

    // What each match writes whatever its length, and what captures outside the matches add to the rate.
    private readonly double _perMatch;
    private readonly double _outsideRate;

    private RuleOutputBound(ParsedRule rule, Band[] bands, bool utf8)
    {
        (_rule, _bands) = (rule, bands);
        _perMatch = Count(rule.Replacement, scale: 1, utf8);
        foreach (var (group, perMatch, perCharacter) in rule.OutsideCaptures)
        {
            _perMatch += perMatch * bands.Max(band => band.Written(UsesOf(group)));
            _outsideRate += perCharacter * bands.Max(band => band.Written(UsesOf(group)) / band.Units);
        }
    }

    public static OutputBound Of(RuleSet rules, bool utf8)
    {
        Band[] bands = !utf8 ? Utf16Bands : rules.ReadsCodeUnits ? [.. Utf8Bands, Utf8Half] : Utf8Bands;
        var copyRate = utf8 && rules.ReadsCodeUnits ? Utf8Half.Copied / Utf8Half.Units : 1;
        double rate = Math.Ceiling(copyRate), outsideRate = 0, constant = 0;
        foreach (var rule in rules.Rules)
        {
            var bound = new RuleOutputBound(rule, bands, utf8);
            outsideRate += bound._outsideRate;
            if (rule.Pattern.CanBeEmpty)
            {
                // An empty match is paid for by the character that is copied after it, if there is one.
                rate = Math.Max(rate, bound._perMatch + Math.Max(Math.Ceiling(copyRate), bound.LeastRate(0, paysFor: 0)));
                constant = Math.Max(constant, bound._perMatch);
            }
            else
            {
                rate = bound.LeastRate(rate, bound._perMatch);
            }
        }

        return new((long)Math.Min(Math.Ceiling(rate + outsideRate), OutputBound.Ceiling), (long)Math.Min(constant, OutputBound.Ceiling));
    }

    /// <summary>Notes the uses of groups, and gives the length of the rest.</summary>
    /// <param name="scale">What the calls round the word can make of one code unit.</param>
    private double Count(Word word, double scale, bool utf8)
    {
        double constant = 0;
        foreach (var item in word.Items)
        {
            if (item is LiteralItem literal)
            {
                constant += scale * (utf8 ? Encoding.UTF8.GetByteCount(literal.Text) : literal.Text.Length);
            }
            else if (item is CallItem call)
            {
                // Where pairs are split, a call works on UTF-16, of which a unit can take three bytes.
                var ((perUnit, added), width) =
                    utf8 && _bands.Contains(Utf8Half) ? (call.Callee.Growth(false), 3) : (call.Callee.Growth(utf8), 1);
                constant += (scale * width * added) + Count(call.Argument, Math.Min(scale * width * perUnit, OutputBound.Ceiling), utf8);
            }
            else
            {
                var slot = _rule.Slots[((RegisterItem)item).Register];
                _usesOfGroup[slot.Group] = UsesOf(slot.Group).Plus(slot.Function switch
                {
                    CharacterFunction.Identity => new(scale, 0),
                    CharacterFunction.Upper or CharacterFunction.Lower => new(0, scale),
                    _ => new(scale * new MappingCallee(slot.Function, slot.Digits).Growth(utf8).PerUnit, 0),
                });
            }
        }

        return constant;
    }

    private Uses UsesOf(int group) => _usesOfGroup.TryGetValue(group, out var uses) ? uses : default;

    private double LeastRate(double atLeast, double paysFor)
    {
        double tooLow = atLeast - 1, enough = atLeast;
        while (enough < OutputBound.Ceiling && !Suffices(enough))
        {
            (tooLow, enough) = (enough, (2 * enough) + 1);
        }

        while (enough < 2.0 * OutputBound.Ceiling && enough - tooLow > 1)
        {
            var middle = Math.Floor((tooLow + enough) / 2);
            (tooLow, enough) = Suffices(middle) ? (tooLow, middle) : (middle, enough);
        }

        return enough;

        bool Suffices(double rate) => paysFor + Excess(_rule.Pattern, UsesOf(0), rate) <= 0;
    }

    /// <summary>The most by which the copies of what a node matches can pass the allowance of that text.</summary>
    private double Excess(PatternNode node, Uses uses, double rate)
    {
        switch (node)
        {
            case SetNode single:
                return Excess(single.Set, uses, rate);
            case LookaroundNode or PreviousMatchEndNode:
                return 0;
            case BackReferenceNode:
                return Math.Max(0, Excess(CodePointSet.All, uses, rate)) * node.MaxLength(_rule.ReferencedValues);
            case SequenceNode sequence:
                return sequence.Parts.Sum(part => Excess(part, uses, rate));
            case LoopNode loop:
                var each = Excess(loop.Body, uses, rate);
                return each > 0 ? each * (loop.Max ?? double.PositiveInfinity) : each * loop.Min;
            case CaptureNode capture:
                return Excess(capture.Body, uses.Plus(UsesOf(_rule.Groups.NumberOfCapture(capture.Index))), rate);
            default:
                return node.Children().Max(child => Excess(child, uses, rate));
        }
    }

    private double Excess(CodePointSet set, Uses uses, double rate)
    {
        // An empty set matches nothing, so any number will do that is low and finite.
        double most = -OutputBound.Ceiling * 8;
        foreach (var band in _bands)
        {
            most = set.Overlaps(band.First, band.Last) ? Math.Max(most, band.Written(uses) - (rate * band.Units)) : most;
        }

        return most;
    }

    /// <summary>How often the replacement writes a character as it is, and in another case.</summary>
    private readonly record struct Uses(double Copies, double Recased)
    {
        public Uses Plus(Uses other) => new(Copies + other.Copies, Recased + other.Recased);
    }

    /// <summary>Characters that take the same number of code units in the input, in a copy, and at most in another case.</summary>
    private sealed record Band(int First, int Last, double Units, double Copied, double Recased)
    {
        public double Written(Uses uses) => (uses.Copies * Copied) + (uses.Recased * Recased);
    }
}
