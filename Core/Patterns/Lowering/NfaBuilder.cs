using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>Builds the automaton from back to front: each part is given the node that follows it. Counted loops are unrolled.</summary>
internal sealed class NfaBuilder(bool usesMarkers, Budget budget)
{
    private const int WorkPerPart = 100;

    private readonly List<NfaNode> _nodes = [];
    private readonly List<int> _acceptOf = [];
    private readonly List<int> _lookbehinds = [];
    private readonly Dictionary<PatternNode, int> _aheadBodies = new(SameInstance<PatternNode>.Comparer);
    private readonly Dictionary<PatternNode, int> _behindBodies = new(SameInstance<PatternNode>.Comparer);
    private bool _isBackwards;

    public static Nfa Build(IReadOnlyList<ParsedRule> rules, Budget budget)
    {
        var usesMarkers = rules.Any(NeedsMarkers);
        var nfa = new NfaBuilder(usesMarkers, budget).BuildRules(rules);
        return usesMarkers ? MarkerExpander.Expand(nfa, rules, budget) : nfa;
    }

    private static bool NeedsMarkers(ParsedRule rule) =>
        rule.Pattern.Descendants().Exists(node => node is AtomicNode or PreviousMatchEndNode or BackReferenceNode or ConditionalNode);

    public static Alphabet AlphabetOf(IEnumerable<NfaNode> nodes, Budget budget) =>
        Alphabet.Separating(nodes.OfType<ReadNode>().Select(read => read.Set).Distinct(SameInstance<CodePointSet>.Comparer), budget);

    private static int? GroupTestedBy(PatternNode node) => (node as BackReferenceNode)?.Group ?? (node as ConditionalNode)?.Group;

    private Nfa BuildRules(IReadOnlyList<ParsedRule> rules)
    {
        var start = Add(new ForkNode(rules.Select(BuildRule).ToEquatableArray()), Nfa.NoAccept);
        return new(AlphabetOf(_nodes, budget), _nodes, _acceptOf, start, _lookbehinds);
    }

    private int BuildRule(ParsedRule rule, int index)
    {
        var slotsOfGroup = Enumerable.Range(0, rule.Slots.Count).ToLookup(slot => rule.Slots[slot].Group);
        HashSet<int> tested = usesMarkers ? [.. rule.Pattern.Descendants().Select(GroupTestedBy).OfType<int>()] : [];
        return Build(rule.Pattern, AddAccept(index), new(rule.Groups, tested, group => slotsOfGroup[group], [.. slotsOfGroup[0]]));
    }

    private int Build(PatternNode pattern, int next, Captures captures)
    {
        budget.Spend(WorkPerPart);
        switch (pattern)
        {
            case SetNode single:
                return AddBefore(next, _nodes[next] is ClearNode clear
                    ? new ReadNode(single.Set, captures.Open, clear.Slots, clear.Next)
                    : new(single.Set, captures.Open, [], next));
            case SequenceNode sequence:
                for (var i = sequence.Parts.Count - 1; i >= 0; i--)
                {
                    next = Build(sequence.Parts[_isBackwards ? sequence.Parts.Count - 1 - i : i], next, captures);
                }

                return next;
            case ChoiceNode choice:
                var firstOwn = _nodes.Count;
                var targets = new int[choice.Branches.Count];
                for (var i = 0; i < targets.Length; i++)
                {
                    targets[i] = Build(choice.Branches[i], next, captures);
                }

                return ForkSharingPrefixes(targets, firstOwn);
            case LoopNode loop:
                return BuildLoop(loop, next, captures);
            case CaptureNode capture:
                return BuildCapture(capture, next, captures);
            case AtomicNode atomic:
                return AddBefore(
                    next, new AtomicMarker(true, Build(atomic.Body, AddBefore(next, new AtomicMarker(false, next)), captures)));
            case PreviousMatchEndNode:
                return AddBefore(next, new PreviousEndMarker(next));
            case BackReferenceNode reference:
                return AddBefore(next, new ReferenceMarker(reference.Group, reference.IgnoreCase, captures.Open, next));
            case ConditionalNode(var group, var then, var otherwise):
                return AddBefore(next, new ConditionalMarker(group, Build(then, next, captures), Build(otherwise, next, captures)));
            default:
                var lookaround = (LookaroundNode)pattern;
                var assertion = new AssertNode(BodyOf(lookaround, captures), lookaround.IsBehind, lookaround.IsNegated, next);
                return AddBefore(next, usesMarkers ? Marked(assertion, lookaround.Body.Descendants(), captures) : assertion);
        }
    }

    private int BuildCapture(CaptureNode capture, int next, Captures captures)
    {
        var group = captures.Groups.NumberOfCapture(capture.Index);
        var isTested = captures.Tested.Contains(group);
        var closing = isTested ? AddBefore(next, new GroupMarker(group, capture.Index, Opens: false, next)) : next;

        // Inside another group with the same number, it is the outer one that closes last and so counts.
        EquatableArray<int> slots = [.. captures.SlotsOf(group).Except(captures.Open)];
        var body = Build(capture.Body, closing, captures with { Open = [.. captures.Open, .. slots] });
        body = isTested ? AddBefore(next, new GroupMarker(group, capture.Index, Opens: true, body)) : body;
        return slots.IsEmpty ? body : AddBefore(next, new ClearNode(slots, body));
    }

    private LookaroundMarker Marked(AssertNode assertion, List<PatternNode> inside, Captures captures)
    {
        budget.Spend(inside.Count);
        var captured = inside.OfType<CaptureNode>()
            .Select(capture => captures.Groups.NumberOfCapture(capture.Index))
            .Where(captures.Tested.Contains);
        return new(
            assertion,
            inside.Exists(node => node is PreviousMatchEndNode),
            inside.Exists(node => GroupTestedBy(node) is not null),
            assertion.IsNegated ? [] : [.. captured.Distinct()]);
    }

    // Makes a trie of branches that start alike, so that a list of words runs as one thread and not as one for each word.
    private int ForkSharingPrefixes(int[] branches, int firstOwn)
    {
        var root = AddBefore(branches[0], new ForkNode([.. branches]));
        var forks = new Stack<int>([root]);
        while (forks.Count > 0)
        {
            var fork = forks.Pop();
            var targets = new List<int>();
            foreach (var alike in GroupByFirstRead(((ForkNode)_nodes[fork]).Targets, firstOwn))
            {
                if (alike.Count == 1)
                {
                    targets.Add(alike[0]);
                    continue;
                }

                budget.Spend(WorkPerPart);
                forks.Push(AddBefore(fork, new ForkNode([.. alike.Select(read => ((ReadNode)_nodes[read]).Next)])));
                targets.Add(AddBefore(fork, (ReadNode)_nodes[alike[0]] with { Next = forks.Peek() }));
            }

            _nodes[fork] = new ForkNode([.. targets]);
        }

        return root;
    }

    // A branch may move ahead of those that cannot take the same character: no text depends on their order.
    private List<List<int>> GroupByFirstRead(EquatableArray<int> branches, int firstOwn)
    {
        var groups = new List<List<int>>();
        foreach (var branch in branches)
        {
            var rival = Shareable(branch) is { } read
                ? groups.FindLast(group => Shareable(group[0]) is not { } other || Overlap(read, other))
                : null;
            if (rival is not null && Shareable(rival[0]) is { } first && first == (ReadNode)_nodes[branch] with { Next = first.Next })
            {
                rival.Add(branch);
            }
            else
            {
                groups.Add([branch]);
            }
        }

        return groups;

        // What follows the choice is not unrolled into it, and a match's last read stays its own so that it can end the match at once.
        ReadNode? Shareable(int node) =>
            node >= firstOwn && _nodes[node] is ReadNode read && _nodes[read.Next] is not AcceptNode ? read : null;

        bool Overlap(ReadNode left, ReadNode right)
        {
            budget.Spend(left.Set.Ranges.Count + right.Set.Ranges.Count);
            return !left.Set.Intersect(right.Set).IsEmpty;
        }
    }

    private int BuildLoop(LoopNode loop, int exit, Captures captures)
    {
        var entry = exit;
        if (loop.Max is { } max)
        {
            for (var count = max; count > loop.Min; count--)
            {
                entry = AddBefore(exit, Optional(Iteration(entry)));
            }

            entry = loop.Min > 0 ? Iteration(entry) : entry;
        }
        else
        {
            var head = AddBefore(exit, new ForkNode([]));
            var iteration = Iteration(head);
            _nodes[head] = Optional(iteration);
            entry = loop.Min > 0 ? iteration : head;
        }

        // Before the last required iteration, an empty one does not end the loop.
        for (var count = 1; count < loop.Min; count++)
        {
            entry = Build(loop.Body, entry, captures);
        }

        return entry;

        ForkNode Optional(int iteration) => new(loop.IsLazy ? [exit, iteration] : [iteration, exit]);

        int Iteration(int next) => loop.Body.CanBeEmpty && next != exit
            ? AddBefore(exit, new EnterIterationNode(Build(loop.Body, AddBefore(exit, new LeaveIterationNode(next, exit)), captures)))
            : Build(loop.Body, next, captures);
    }

    private int BodyOf(LookaroundNode lookaround, Captures captures)
    {
        var bodies = lookaround.IsBehind ? _behindBodies : _aheadBodies;
        if (!bodies.TryGetValue(lookaround.Body, out var body))
        {
            (var outer, _isBackwards) = (_isBackwards, usesMarkers && lookaround.IsBehind);
            bodies[lookaround.Body] = body = Build(
                lookaround.Body, AddAccept(AcceptNode.OfLookaround), captures with { SlotsOf = _ => [], Open = [] });
            _isBackwards = outer;
            if (lookaround.IsBehind)
            {
                _lookbehinds.Add(body);
            }
        }

        return body;
    }

    private int AddAccept(int rule) => Add(new AcceptNode(rule), accept: _nodes.Count);

    private int AddBefore(int next, NfaNode node) => Add(node, _acceptOf[next]);

    private int Add(NfaNode node, int accept)
    {
        _nodes.Add(node);
        _acceptOf.Add(accept);
        return _nodes.Count - 1;
    }

    /// <param name="Tested">The groups that back-references and conditionals speak of.</param>
    /// <param name="Open">The slots of the groups around the part being built.</param>
    private sealed record Captures(GroupTable Groups, HashSet<int> Tested, Func<int, IEnumerable<int>> SlotsOf, EquatableArray<int> Open);
}
