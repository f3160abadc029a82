using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Benchmarks.Rules;

/// <summary>Makes inputs for a pattern: pieces of real text, with texts that are likely to match put in.</summary>
internal sealed class RuleInputs(Corpus corpus, Random random)
{
    private const string Everyday = "etaoin shrdlu etaoin shrdlu 0123456789 "
        + "ABCDEFGHIJKLMNOPQRSTUVWXYZbcfgjkmpqvwxyz.,:;-_/=!?#@$%&*+()[]{}<>|~^`'\"\\";

    private static readonly string[] Files = [Corpus.English, Corpus.Log, Corpus.Html, Corpus.Airports];

    /// <summary>Null if the pattern does not build.</summary>
    public static PatternNode? Parse(string pattern, int options) =>
        DefinitionReader.Read(new ReplaceSource(pattern, "$1", options), Limits.Default, default).Definition?.Rules!.Rules[0].Pattern;

    /// <summary>120 strings of a field or a line: matches alone, matches amid text, and plain text.</summary>
    public string[] Short(PatternNode pattern)
    {
        string[] inputs = [.. Enumerable.Range(0, 120).Select(index => (index % 3) switch
        {
            0 => Match(pattern),
            1 => $"{Piece(random.Next(4, 41))} {Match(pattern)} {Piece(random.Next(4, 41))}",
            _ => Piece(random.Next(8, 101)),
        })];
        random.Shuffle(inputs);
        return inputs;
    }

    /// <summary>Text with a match on a line of its own after each gap.</summary>
    public string Long(PatternNode pattern, int matches, int gap) =>
        string.Concat(Enumerable.Range(0, matches).Select(_ => $"{Piece(gap)}\n{Match(pattern)}\n"));

    private string Piece(int length)
    {
        var text = corpus[Files[random.Next(Files.Length)]];
        return string.Concat(text.Substring(random.Next(text.Length - length), length).Where(unit => !char.IsSurrogate(unit)));
    }

    private string Match(PatternNode node) => node switch
    {
        SetNode single => Member(single.Set),
        SequenceNode sequence => string.Concat(sequence.Parts.Select(Match)),
        ChoiceNode choice => Match(choice.Branches[random.Next(choice.Branches.Count)]),
        LoopNode loop => string.Concat(Enumerable.Range(0, Turns(loop)).Select(_ => Match(loop.Body))),
        CaptureNode capture => Match(capture.Body),
        AtomicNode atomic => Match(atomic.Body),
        ConditionalNode conditional => Match(conditional.Then),
        LookaroundNode { IsNegated: false, WordCharacters: null } look when look != Anchors.LastLineEnd => Match(look.Body),
        _ => "",
    };

    private int Turns(LoopNode loop) =>
        random.Next(loop.Min, Math.Min(loop.Max ?? int.MaxValue - 1, loop.Min + (loop.Body is SetNode ? 8 : 2)) + 1);

    private string Member(CodePointSet set)
    {
        char[] members = [.. Everyday.Where(unit => set.Contains(unit))];
        return members.Length > 0 ? $"{members[random.Next(members.Length)]}"
            : set.IsEmpty || CodePoints.IsSurrogate(set.Min) ? ""
            : CodePoints.ToText(set.Min);
    }
}
