using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Lists the texts that each back-reference can stand for, which is what makes it finite-state, or says why it cannot.</summary>
internal sealed class ReferenceValues
{
    private const int MaxValues = 1_000;
    private const int MaxLength = 10_000;
    private const int MaxDepth = 300;

    private readonly ILookup<int, CaptureNode> _captures;
    private readonly GroupTable _groups;
    private readonly Budget _budget;

    // Null while a group's texts are being listed. Without regard to case, a character is the least of its equivalents.
    private readonly Dictionary<BackReferenceNode, HashSet<EquatableArray<int>>?> _texts = [];
    private (BackReferenceNode Node, TextRange Range) _reference;
    private int _depth;

    private ReferenceValues(ParsedPattern pattern, Budget budget)
    {
        (_groups, _budget) = (pattern.Groups, budget);
        _captures = pattern.Root.Descendants().OfType<CaptureNode>().ToLookup(capture => _groups.NumberOfCapture(capture.Index));
    }

    public static EquatableArray<GroupValues> Of(ParsedPattern pattern, Budget budget)
    {
        var lister = new ReferenceValues(pattern, budget);
        HashSet<BackReferenceNode> unlisted = [.. pattern.Root.Descendants().OfType<BackReferenceNode>()];
        return [.. pattern.References.Where(reference => unlisted.Remove(reference.Node)).Select(lister.List)];
    }

    private static CodePointSet SetOf(int character, bool ignoreCase) =>
        ignoreCase ? UnicodeTables.WithCaseEquivalents(CodePointSet.Of(character)) : CodePointSet.Of(character);

    private GroupValues List((BackReferenceNode Node, TextRange Range) reference)
    {
        _reference = reference;
        var (group, ignoreCase) = reference.Node;
        var texts = TextsOfGroup(reference.Node);
        var sets = texts.SelectMany(text => text)
            .Distinct()
            .ToDictionary(character => character, character => SetOf(character, ignoreCase));
        return new(group, ignoreCase, [.. texts.Select(text => text.Select(character => sets[character]).ToEquatableArray())]);
    }

    private HashSet<EquatableArray<int>> TextsOfGroup(BackReferenceNode reference)
    {
        if (_texts.TryGetValue(reference, out var texts))
        {
            return texts ?? throw Refused("is built from a reference to itself", "which is not supported");
        }

        _texts[reference] = null;
        return _texts[reference] = Union(_captures[reference.Group].Select(capture => TextsOf(capture.Body, reference.IgnoreCase)));
    }

    private HashSet<EquatableArray<int>> TextsOf(PatternNode node, bool ignoreCase)
    {
        if (++_depth > MaxDepth)
        {
            throw Refused("is built from too long a chain of other references", "which is not supported");
        }

        var texts = node switch
        {
            SetNode single => TextsOf(single.Set, ignoreCase),
            LookaroundNode or PreviousMatchEndNode => [[]],
            SequenceNode sequence => Product(sequence.Parts.Select(part => TextsOf(part, ignoreCase))),
            LoopNode loop => Repeated(TextsOf(loop.Body, ignoreCase), loop),
            BackReferenceNode { IgnoreCase: true } inner when !ignoreCase => Union(TextsOfGroup(inner).Select(EveryCasing)),
            BackReferenceNode inner => TextsOfGroup(inner with { IgnoreCase = ignoreCase }),
            _ => Union(node.Children().Select(child => TextsOf(child, ignoreCase))),
        };
        _depth--;
        return texts;
    }

    private HashSet<EquatableArray<int>> TextsOf(CodePointSet set, bool ignoreCase) =>
        Limited(set.CodePoints.Select(character => EquatableArray.Create([ignoreCase ? UnicodeTables.Fold(character) : character])));

    private HashSet<EquatableArray<int>> EveryCasing(EquatableArray<int> text) =>
        Product(text.Select(character => TextsOf(SetOf(character, ignoreCase: true), ignoreCase: false)));

    private HashSet<EquatableArray<int>> Repeated(HashSet<EquatableArray<int>> body, LoopNode loop)
    {
        if (body.All(text => text.IsEmpty))
        {
            return loop.Min == 0 ? [[]] : body;
        }

        if (loop.Max is not { } max)
        {
            throw Refused("has a repetition with no upper count", "and a finite-state machine cannot remember text of any length");
        }

        HashSet<EquatableArray<int>> optional = [[], .. body];
        return Product(Enumerable.Range(0, max).Select(count => count < loop.Min ? body : optional));
    }

    private HashSet<EquatableArray<int>> Product(IEnumerable<HashSet<EquatableArray<int>>> parts)
    {
        HashSet<EquatableArray<int>> texts = [[]];
        foreach (var part in parts)
        {
            texts = Limited(texts.SelectMany(_ => part, (start, rest) => start.Concat(rest).ToEquatableArray()));
        }

        return texts;
    }

    private HashSet<EquatableArray<int>> Union(IEnumerable<HashSet<EquatableArray<int>>> parts) => Limited(parts.SelectMany(part => part));

    private HashSet<EquatableArray<int>> Limited(IEnumerable<EquatableArray<int>> texts)
    {
        HashSet<EquatableArray<int>> distinct = [];
        foreach (var text in texts)
        {
            _budget.Spend(20 + (text.Count / 4));
            if (text.Count > MaxLength)
            {
                throw Refused("allows more than 10,000 characters", "which is the most that a back-reference can compare");
            }

            if (distinct.Add(text) && distinct.Count > MaxValues)
            {
                throw Refused("allows more than 1,000 different texts", "which is the most that a back-reference can tell apart");
            }
        }

        return distinct;
    }

    private PatternException Refused(string fact, string consequence)
    {
        var name = _groups.NameOf(_reference.Node.Group) is { } written
            ? $"'{written}'"
            : FormattableString.Invariant($"{_reference.Node.Group}");
        const string Advice = "Narrow the group to a few texts, as in ([\"']) or ([a-z]), or keep Regex for this pattern.";
        return new(
            FindingKind.UnsupportedPattern, _reference.Range, $"This refers back to group {name}, which {fact}, {consequence}. {Advice}");
    }
}
