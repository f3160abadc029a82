using TransducerGen.Core.Analysis;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>Builds the automaton from back to front: each part is given the node that follows it. Counted loops are unrolled.</summary>
internal sealed class NfaBuilder(Budget budget)
{
    private const int WorkPerPart = 100;

    private readonly List<NfaNode> _nodes = [];
    private readonly List<int> _acceptOf = [];
    private readonly List<int> _lookbehinds = [];
    private readonly Dictionary<PatternNode, int> _aheadBodies = new(SameInstance<PatternNode>.Comparer);
    private readonly Dictionary<PatternNode, int> _behindBodies = new(SameInstance<PatternNode>.Comparer);

    public static Nfa Build(IReadOnlyList<ParsedRule> rules, Budget budget) => new NfaBuilder(budget).BuildRules(rules);

    private Nfa BuildRules(IReadOnlyList<ParsedRule> rules)
    {
        var start = Add(new ForkNode(rules.Select(BuildRule).ToEquatableArray()), accept: -1);
        var sets = _nodes.OfType<ReadNode>().Select(read => read.Set).Distinct(SameInstance<CodePointSet>.Comparer);
        return new(Alphabet.Separating(sets, budget), _nodes, _acceptOf, start, _lookbehinds);
    }

    private int BuildRule(ParsedRule rule, int index)
    {
        var slotsOfGroup = Enumerable.Range(0, rule.Slots.Count).ToLookup(slot => rule.Slots[slot].Group);
        return Build(rule.Pattern, AddAccept(index), new(capture => slotsOfGroup[rule.Groups.NumberOfCapture(capture.Index)], [.. slotsOfGroup[0]]));
    }

    private int Build(PatternNode pattern, int next, Captures captures)
    {
        budget.Spend(WorkPerPart);
        switch (pattern)
        {
            case SetNode single:
                return AddBefore(next, _nodes[next] is ClearNode clear ? new ReadNode(single.Set, captures.Open, clear.Slots, clear.Next) : new(single.Set, captures.Open, [], next));
            case SequenceNode sequence:
                for (var i = sequence.Parts.Count - 1; i >= 0; i--)
                {
                    next = Build(sequence.Parts[i], next, captures);
                }

                return next;
            case ChoiceNode choice:
                var targets = new int[choice.Branches.Count];
                for (var i = 0; i < targets.Length; i++)
                {
                    targets[i] = Build(choice.Branches[i], next, captures);
                }

                return AddBefore(next, new ForkNode([.. targets]));
            case LoopNode loop:
                return BuildLoop(loop, next, captures);
            case CaptureNode capture:
                // Inside another group with the same number, it is the outer one that closes last and so counts.
                EquatableArray<int> slots = [.. captures.SlotsOf(capture).Except(captures.Open)];
                var body = Build(capture.Body, next, captures with { Open = [.. captures.Open, .. slots] });
                return slots.IsEmpty ? body : AddBefore(next, new ClearNode(slots, body));
            default:
                var lookaround = (LookaroundNode)pattern;
                return AddBefore(next, new AssertNode(BodyOf(lookaround), lookaround.IsBehind, lookaround.IsNegated, next));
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

    private int BodyOf(LookaroundNode lookaround)
    {
        var bodies = lookaround.IsBehind ? _behindBodies : _aheadBodies;
        if (!bodies.TryGetValue(lookaround.Body, out var body))
        {
            bodies[lookaround.Body] = body = Build(lookaround.Body, AddAccept(AcceptNode.OfLookaround), new(_ => [], []));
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

    /// <param name="Open">The slots of the groups around the part being built.</param>
    private sealed record Captures(Func<CaptureNode, IEnumerable<int>> SlotsOf, EquatableArray<int> Open);
}
