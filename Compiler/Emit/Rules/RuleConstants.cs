using TransducerGen.Compiler.Planning.Rules;
using TransducerGen.Compiler.Planning.Rules.Starting;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>The arguments of the runtime's CharacterSet.</summary>
/// <param name="Ascii">The first and the last character of each range.</param>
/// <param name="AboveAscii">The name of a constant with the other ranges; null if there are none.</param>
internal sealed record SetLayout(string Ascii, string? AboveAscii, bool IsInverted);

/// <summary>The fields of a generated rewriter. It declares each when the code first asks for it.</summary>
internal sealed class RuleConstants(bool readsCodeUnits)
{
    private readonly NameAllocator _names = new();
    private readonly Dictionary<CodePointSet, string> _sets = [];
    private readonly Dictionary<CodePointSet, SetLayout> _layouts = [];
    private readonly Dictionary<string, string> _ranges = [];
    private readonly Dictionary<Words, string> _lists = [];
    private readonly Dictionary<string, string> _packedLists = [];

    public CodeWriter Fields { get; } = new();

    /// <summary>Packed numbers, which go last as no one reads them.</summary>
    public CodeWriter Data { get; } = new();

    public string Set(CodePointSet set)
    {
        if (!_sets.TryGetValue(set, out var name))
        {
            var (wording, (ascii, aboveAscii, isInverted)) = (SetWording.Of(set), LayoutOf(set));
            string?[] arguments = [CSharpText.Literal(ascii), aboveAscii, isInverted ? "inverted: true" : null];
            var value = $"new CharacterSet({string.Join(", ", arguments.OfType<string>())})";
            _sets[set] = name = Declare("CharacterSet", wording.Name, PatternText.Of(new SetNode(set)), [value]);
        }

        return name;
    }

    public SetLayout LayoutOf(CodePointSet set)
    {
        if (!_layouts.TryGetValue(set, out var layout))
        {
            _layouts[set] = layout = RulePacking.Layout(set, readsCodeUnits, Ranges);
        }

        return layout;
    }

    public string Phrase(string text) => Phrase([.. text.Select(unit => CodePointSet.Of(unit))]);

    public string Phrase(IReadOnlyList<CodePointSet> letters)
    {
        var source = new SequenceNode([.. letters.Select(letter => new SetNode(letter))]);
        List<int[]> cases = [.. letters.Select(letter => letter.CodePoints.ToArray())];
        var spellings = Enumerable.Range(0, cases.Max(members => members.Length))
            .Select(index => string.Concat(cases.Select(members => (char)members[Math.Min(index, members.Length - 1)])))
            .Select(CSharpText.Literal);
        var stem = "Phrase_" + string.Concat(cases.Take(12).Select(members => (char)members[0]).Where(unit => unit < 0x500));
        return Declare("Phrase", stem.TrimEnd('_'), PatternText.Of(source), [$"new Phrase({string.Join(", ", spellings)})"]);
    }

    public string WordList(Words words)
    {
        if (!_lists.TryGetValue(words, out var name))
        {
            var packed = RulePacking.WordList(words);
            _lists[words] = name = _packedLists.TryGetValue(packed, out var same) ? same : _packedLists[packed] =
                Declare("WordList", "Words", PatternText.Of(new WordsNode(words)), [$"new WordList({Pack("PackedWords", packed)})"]);
        }

        return name;
    }

    public string Probes(string stem, ProbePlan plan)
    {
        List<string> lines = [$"Probes.For(minLength: {plan.MinLength}, utf16: new[]", .. Spell(plan.Utf16)];
        if (plan.Utf8 is not null)
        {
            lines[^1] += ", utf8: new[]";
            lines.AddRange(Spell(plan.Utf8));
        }

        lines[^1] += ")";
        return Declare("Probes", stem, RuleDescriptions.Sought(plan), lines);

        static IEnumerable<string> Spell(IEnumerable<ProbeSpec> probes) => ["{", .. probes.Select(probe => FormattableString.Invariant(
            $"    new Probe({probe.Offset}, {(probe.Mask is { } mask ? $"0x{mask:X}, " : "")}{Passing(probe)}),")), "}"];

        static string Passing(ProbeSpec probe) => probe.Buckets is null ? CSharpText.Value(probe.Key) : CSharpText.Bytes(probe.Buckets);
    }

    public string Pack(string stem, string packed)
    {
        var name = _names.Take(stem);
        Data.Gap();
        foreach (var line in NumberPacker.Lines($"private const string {name} = ", packed, ";"))
        {
            Data.Line(line);
        }

        return name;
    }

    // Equal literals are stored once in an assembly, so all its rules share the ranges of \w.
    private string Ranges(string packed, CodePointSet owner) =>
        _ranges.TryGetValue(packed, out var name) ? name : _ranges[packed] = Pack(SetWording.Of(owner).Name + "AboveAscii", packed);

    public string Declare(string type, string stem, string meaning, List<string> valueLines)
    {
        // A field with the name of a type or of a member of the rewriter would hide it.
        var name = _names.Take(stem is "Equals" or "Phrase" ? stem + "Text" : stem);
        Fields.Line($"// {meaning}");
        valueLines[0] = $"private static readonly {type} {name} = {valueLines[0]}";
        valueLines[^1] += ";";
        valueLines.ForEach(Fields.Line);
        return name;
    }
}
