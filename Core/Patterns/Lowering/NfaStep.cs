namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// What the automaton does at a position, given the context and the next character. Knowing that character settles
/// most assertions at once. Every condition that comes out is on the text after it, and so is constant at the end.
/// </summary>
internal sealed class NfaStep
{
    private const int WorkPerStep = 150;
    private const int WorkPerVisit = 10;

    private readonly Contexts _contexts;
    private readonly Nfa _nfa;
    private readonly Conditions _conditions;
    private readonly ILookup<int, NfaThread> _lookbehindThreads;
    private readonly int? _character;
    private readonly Func<int, int> _acceptsFrom;
    private readonly Dictionary<int, List<NfaMove>> _moves = [];
    private readonly Dictionary<int, int> _accepts = [];
    private readonly Dictionary<int, int> _advanced = [];
    private int? _nextContext;

    /// <param name="character">Any member of the class that comes next; null at the end of the text.</param>
    public NfaStep(Contexts contexts, EquatableArray<NfaThread> context, int? character)
    {
        (_contexts, _nfa, _conditions, _character, _acceptsFrom) = (contexts, contexts.Nfa, contexts.Conditions, character, AcceptsFrom);
        contexts.Budget.Spend(WorkPerStep + (WorkPerVisit * (context.Count + _nfa.Lookbehinds.Count)));
        _lookbehindThreads = context.Concat(_nfa.Lookbehinds.Select(body => new NfaThread(body, Conditions.True)))
            .ToLookup(thread => _nfa.AcceptOf[thread.Node]);
    }

    public int NextContext => _nextContext ??= FindNextContext();

    /// <summary>What a condition on the text from here asks of the text after the character.</summary>
    public int Advance(int condition) => _conditions.Substitute(condition, _acceptsFrom, _advanced);

    /// <summary>In the order in which a backtracking engine would try them.</summary>
    public List<NfaMove> MovesFrom(int node) => _moves.TryGetValue(node, out var moves) ? moves : _moves[node] = FindMoves(node);

    // A depth-first search. It meets no cycle, because a loop goes round only after it has read something.
    private List<NfaMove> FindMoves(int from)
    {
        var moves = new List<NfaMove>();
        var reached = new Dictionary<(int, int), int>();
        var paths = new Stack<Path>();
        paths.Push(new(from, Conditions.True, [], 0));
        while (paths.Count > 0)
        {
            var path = paths.Pop();
            _contexts.Budget.Spend(WorkPerVisit + path.Cleared.Count);
            reached.TryGetValue((path.Node, path.EmptyIterations), out var reachedWhen);
            if (_conditions.Except(path.Condition, reachedWhen) == Conditions.False)
            {
                continue;
            }

            reached[(path.Node, path.EmptyIterations)] = _conditions.Or(reachedWhen, path.Condition);
            switch (_nfa.Nodes[path.Node])
            {
                case AcceptNode:
                case ReadNode read when _character is { } character && read.Set.Contains(character):
                    moves.Add(new(path.Node, path.Condition, path.Cleared));
                    break;
                case ForkNode fork:
                    for (var i = fork.Targets.Count - 1; i >= 0; i--)
                    {
                        paths.Push(path with { Node = fork.Targets[i] });
                    }

                    break;
                case ClearNode clear:
                    paths.Push(path with { Node = clear.Next, Cleared = [.. path.Cleared.Union(clear.Slots)] });
                    break;
                case AssertNode assertion:
                    paths.Push(path with { Node = assertion.Next, Condition = _conditions.And(path.Condition, Holds(assertion)) });
                    break;
                case EnterIterationNode enter:
                    paths.Push(path with { Node = enter.Next, EmptyIterations = path.EmptyIterations + 1 });
                    break;
                case LeaveIterationNode leave:
                    paths.Push(path.EmptyIterations == 0
                        ? path with { Node = leave.Next }
                        : path with { Node = leave.NextIfEmpty, EmptyIterations = path.EmptyIterations - 1 });
                    break;
            }
        }

        return moves;
    }

    private int Holds(AssertNode assertion)
    {
        var matches = assertion.IsBehind ? EndsHere(assertion.Body) : AcceptsFrom(assertion.Body);
        return assertion.IsNegated ? _conditions.Not(matches) : matches;
    }

    private int AcceptsFrom(int node)
    {
        if (!_accepts.TryGetValue(node, out var accepts))
        {
            foreach (var move in MovesFrom(node))
            {
                var rest = _nfa.Nodes[move.Node] is ReadNode read && _nfa.Nodes[read.Next] is not AcceptNode
                    ? _conditions.AcceptsFrom(read.Next)
                    : Conditions.True;
                accepts = _conditions.Or(accepts, _conditions.And(move.Condition, rest));
            }

            _accepts[node] = accepts;
        }

        return accepts;
    }

    private int EndsHere(int lookbehind)
    {
        var accept = _nfa.AcceptOf[lookbehind];
        var ends = Conditions.False;
        foreach (var (node, condition) in Continue(_lookbehindThreads[accept]))
        {
            ends = node == accept ? _conditions.Or(ends, condition) : ends;
        }

        return ends;
    }

    private int FindNextContext()
    {
        var next = new Dictionary<int, int>();
        foreach (var (node, condition) in Continue(_lookbehindThreads.SelectMany(threads => threads)))
        {
            if (_nfa.Nodes[node] is ReadNode read && condition != Conditions.False)
            {
                next[read.Next] = next.TryGetValue(read.Next, out var other) ? _conditions.Or(other, condition) : condition;
            }
        }

        return _contexts.NumberOf([.. next.Keys.OrderBy(node => node).Select(node => new NfaThread(node, next[node]))]);
    }

    private IEnumerable<NfaThread> Continue(IEnumerable<NfaThread> threads)
    {
        foreach (var thread in threads)
        {
            var moves = MovesFrom(thread.Node);
            _contexts.Budget.Spend(1 + moves.Count);
            foreach (var move in moves)
            {
                yield return new(move.Node, _conditions.And(Advance(thread.Condition), move.Condition));
            }
        }
    }

    /// <param name="EmptyIterations">How many of the innermost open iterations have read nothing yet.</param>
    private readonly record struct Path(int Node, int Condition, EquatableArray<int> Cleared, int EmptyIterations);
}
