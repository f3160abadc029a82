using TransducerGen.Compiler.Tuning;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules;

/// <summary>All the rules as one pattern, in which each ends with a <see cref="RuleEndNode"/>.</summary>
/// <param name="NotedGroups">For each rule, the numbers of the groups that a match notes, in order.</param>
/// <param name="Variables">First the start and the end of each noted group; rules share these.</param>
internal sealed record SimplePattern(PatternNode Root, IReadOnlyList<IReadOnlyList<int>> NotedGroups, IReadOnlyList<RuleVariable> Variables)
{
    public int GroupCount => NotedGroups.Max(groups => groups.Count);
}

/// <summary>
/// Drops the groups that nothing uses, turns the others into variables, flattens sequences and gathers long lists of words.
/// </summary>
internal sealed class Simplifier(ParsedRule rule, List<int> noted, List<RuleVariable> variables, PlannerSettings settings)
{
    // A letter has at most this many cases.
    private const int MostCases = 4;

    private readonly Dictionary<int, int> _flags = [];
    private readonly List<(GroupValues Group, int Variable, Words Values)> _ranks = [];
    private readonly HashSet<int> _openNotes = [];

    /// <param name="notedGroups">Gives the groups of a rule that a match must note.</param>
    public static SimplePattern Run(RuleSet rules, Func<ParsedRule, IEnumerable<int>> notedGroups, PlannerSettings settings)
    {
        List<List<int>> noted = [.. rules.Rules.Select(rule => notedGroups(rule).Where(group => group != 0).Distinct().ToList())];
        List<RuleVariable> variables = [];
        for (var index = 0; index < noted.Max(groups => groups.Count); index++)
        {
            var stem = noted.Count == 1 ? $"group{noted[0][index]}" : $"noted{index + 1}";
            variables.AddRange([new(stem + "Start", 0), new(stem + "End", 0)]);
        }

        var patterns = rules.Rules.Select((rule, index) =>
            Sequence([Thinned(new Simplifier(rule, noted[index], variables, settings).Simplify(), rules), new RuleEndNode(index)]));
        return new(ChoiceNode.Of([.. patterns]), noted, variables);
    }

    public static IReadOnlyList<PatternNode> PartsOf(PatternNode node) => node is SequenceNode sequence ? sequence.Parts : [node];

    public static PatternNode Sequence(IEnumerable<PatternNode> parts) => SequenceNode.Of([.. parts.SelectMany(PartsOf)]);

    /// <summary>Whether a set is one character, perhaps in several cases.</summary>
    public static bool IsLetter(CodePointSet set) => !set.IsEmpty && set.Ranges.Count <= MostCases && set.Count <= MostCases;

    /// <summary>
    /// Whether it is a letter above ASCII with one UTF-16 code unit. U+FFFD is none, as it also stands for ill-formed bytes.
    /// </summary>
    public static bool IsWideLetter(CodePointSet set) =>
        IsLetter(set) && set is { Min: >= 128, Max: < 0xFFFD } && !set.Overlaps(0xD800, 0xDFFF);

    private static PatternNode Thinned(PatternNode pattern, RuleSet rules) => (pattern, rules.Rules) switch
    {
        // Deleting the members of a set one by one is deleting their runs.
        (SetNode, [{ Replacement.IsEmpty: true }]) => new LoopNode(pattern, 1, null, false),

        // A last branch need not take the character that replaces it, as in \r\n?|\n to a line feed. Only \G could tell.
        (ChoiceNode { Branches: [.., SetNode last] } choice, [{ Replacement.Items: [LiteralItem { Text: [< '\u0080' and var same] }] }])
            when rules.Otherwise is null && !Extent.Descendants(choice).OfType<PreviousMatchEndNode>().Any() =>
            ChoiceNode.Of([.. choice.Branches.Take(choice.Branches.Count - 1), .. BranchFor(last.Set.Except(CodePointSet.Of(same)))]),
        _ => pattern,
    };

    private static PatternNode[] BranchFor(CodePointSet set) => set.IsEmpty ? [] : [new SetNode(set)];

    private static bool IsWord(PatternNode node) =>
        PartsOf(node) is { Count: > 0 } parts && parts.All(part => part is SetNode { Set: var set } && IsLetter(set));

    private PatternNode Simplify()
    {
        var conditionals = Extent.Descendants(rule.Pattern).OfType<ConditionalNode>();
        foreach (var conditional in conditionals.Where(node => !_flags.ContainsKey(node.Group)))
        {
            _flags[conditional.Group] = AddVariable($"group{conditional.Group}Flag", values: 1);
        }

        foreach (var group in rule.ReferencedValues)
        {
            var values = new Words([.. group.Values.Select(value => (IReadOnlyList<CodePointSet>)value)]);
            _ranks.Add((group, AddVariable($"group{group.Group}Rank", group.Values.Count), values));
        }

        return Simplify(rule.Pattern, backwards: false);
    }

    private int AddVariable(string name, int values)
    {
        variables.Add(new(variables.Exists(variable => variable.Name == name) ? $"{name}{variables.Count}" : name, values));
        return variables.Count - 1;
    }

    private PatternNode Simplify(PatternNode node, bool backwards)
    {
        switch (node)
        {
            case SequenceNode sequence:
                return Sequence(sequence.Parts.Select(Inner));
            case ChoiceNode choice:
                return Choice([.. choice.Branches.Select(Inner)], backwards);
            case LoopNode loop:
                return Loop(Inner(loop.Body), loop);
            case CaptureNode capture:
                return Capture(capture, backwards);
            case AtomicNode atomic:
                return new AtomicNode(Inner(atomic.Body));
            case ConditionalNode conditional:
                return new IfSetNode(_flags[conditional.Group], Inner(conditional.Then), Inner(conditional.Otherwise));
            case BackReferenceNode reference:
                var (_, variable, values) =
                    _ranks.Find(rank => (rank.Group.Group, rank.Group.IgnoreCase) == (reference.Group, reference.IgnoreCase));
                return new RecallNode(variable, values);
            case LookaroundNode lookaround when Assertion.Of(lookaround) is null:
                return lookaround with { Body = Simplify(lookaround.Body, lookaround.IsBehind) };
            default:
                return node;
        }

        PatternNode Inner(PatternNode part) => Simplify(part, backwards);
    }

    private static PatternNode Loop(PatternNode body, LoopNode loop) => (body, loop.Min, loop.Max) switch
    {
        (not SetNode, 0, 1) => new ChoiceNode(loop.IsLazy ? [Sequence([]), body] : [body, Sequence([])]),
        _ => new LoopNode(body, loop.Min, loop.Max, loop.IsLazy),
    };

    private PatternNode Capture(CaptureNode capture, bool backwards)
    {
        // Inside another group with the same number, it is the outer one that closes last and so counts.
        var group = rule.Groups.NumberOfCapture(capture.Index);
        var isNoted = noted.Contains(group) && _openNotes.Add(group);
        var node = Simplify(capture.Body, backwards);
        if (isNoted)
        {
            _openNotes.Remove(group);
            node = new NoteNode(node, 2 * noted.IndexOf(group));
        }

        node = _ranks.Where(rank => rank.Group.Group == group)
            .Aggregate(node, (body, rank) => new RankNode(body, rank.Variable, rank.Values));
        return _flags.TryGetValue(group, out var flag) ? new FlagNode(node, flag) : node;
    }

    private PatternNode Choice(List<PatternNode> branches, bool backwards)
    {
        // An assertion that all branches start or end with is made once, which often leaves plain words.
        List<IReadOnlyList<PatternNode>> parts = [.. branches.Select(PartsOf)];
        var shortest = parts.Min(row => row.Count);
        var front = Enumerable.Range(0, shortest).TakeWhile(index => AreOneAssertion(parts.Select(row => row[index]))).Count();
        var back = Enumerable.Range(1, shortest - front).TakeWhile(index => AreOneAssertion(parts.Select(row => row[^index]))).Count();
        var middles = front + back == 0 ? branches : parts.ConvertAll(row => Sequence(row.Take(row.Count - back).Skip(front)));
        return Sequence([.. parts[0].Take(front), JoinBranches(middles, backwards), .. parts[0].Skip(parts[0].Count - back)]);

        static bool AreOneAssertion(IEnumerable<PatternNode> nodes) =>
            nodes.First() is LookaroundNode first && nodes.All(node => ReferenceEquals(node, first));
    }

    private PatternNode JoinBranches(List<PatternNode> branches, bool backwards)
    {
        List<PatternNode> joined = [];
        for (int start = 0, end; start < branches.Count; start = end)
        {
            List<PatternNode> sets = [.. branches.Skip(start).TakeWhile(branch => branch is SetNode)];
            var words = backwards ? [] : WordsFrom(branches, start);
            var isList = words.Count >= settings.MinListedWords && words.Count > sets.Count;
            end = start + (isList ? words.Count : Math.Max(1, sets.Count));
            joined.Add(
                isList ? new WordsNode(new(words))
                : sets.Count > 1 ? new SetNode(CodePointSet.UnionOf(sets.Select(set => ((SetNode)set).Set)))
                : branches[start]);
        }

        return ChoiceNode.Of(joined);
    }

    // As many words in a row as agree on which characters are the same.
    private static List<IReadOnlyList<CodePointSet>> WordsFrom(List<PatternNode> branches, int start)
    {
        List<IReadOnlyList<CodePointSet>> words = [];
        Dictionary<int, CodePointSet> letterOf = [];
        for (var index = start; index < branches.Count && IsWord(branches[index]); index++)
        {
            List<CodePointSet> letters = [.. PartsOf(branches[index]).Select(part => ((SetNode)part).Set)];
            if (!letters.TrueForAll(Agrees))
            {
                break;
            }

            words.Add(letters);
        }

        return words;

        bool Agrees(CodePointSet letter) =>
            letterOf.TryGetValue(letter.Min, out var known) ? known == letter
            : letter.CodePoints.All(member => !letterOf.ContainsKey(member) && (letterOf[member] = letter) == letter);
    }
}
