namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>A thread after one more character, and how it came from a thread before.</summary>
/// <param name="Parent">That thread's place in the list.</param>
/// <param name="Ending">The move by which the parent's match ended before the character, if it did.</param>
/// <param name="Move">
/// What it did next: read the character, or match the empty string and then copy the character. Null if it only copied it.
/// </param>
internal readonly record struct Successor(NfaThread Thread, int Parent, NfaMove? Ending, NfaMove? Move);

/// <summary>
/// Takes a list of threads over one symbol, keeping the order of preference. A thread runs the whole of <c>Regex.Replace</c>:
/// with no match under way it tries each rule and, last of all, copies the character. So one at the start node cannot fail.
/// </summary>
internal sealed class Successors(Contexts contexts, NfaStep step)
{
    private readonly Nfa _nfa = contexts.Nfa;
    private readonly Conditions _conditions = contexts.Conditions;
    private readonly List<Successor> _found = [];

    // When an earlier successor stands at each node, and so would win wherever a later one there could.
    private readonly Dictionary<int, int> _taken = [];
    private int _certain = Conditions.False;

    public static EquatableArray<Successor> Of(EquatableArray<NfaThread> threads, Contexts contexts, NfaStep step)
    {
        var successors = new Successors(contexts, step);
        for (var parent = 0; parent < threads.Count && successors._certain != Conditions.True; parent++)
        {
            successors.AddChildren(parent, threads[parent]);
        }

        return successors._found.ToEquatableArray();
    }

    private void AddChildren(int parent, NfaThread thread)
    {
        contexts.Budget.Spend(2);
        var condition = step.Advance(thread.Condition);
        if (_nfa.IsStart(thread.Node))
        {
            AddAttempts(parent, null, thread.Node, condition);
            return;
        }

        foreach (var move in step.MovesFrom(thread.Node))
        {
            if (_nfa.Nodes[move.Node] is AcceptNode)
            {
                AddAttempts(parent, move, _nfa.Start, _conditions.And(condition, move.Condition));
            }
            else
            {
                Add(parent, null, move, NodeAfter(move), _conditions.And(condition, move.Condition));
            }
        }
    }

    private void AddAttempts(int parent, NfaMove? ending, int start, int condition)
    {
        foreach (var move in step.MovesFrom(start))
        {
            Add(parent, ending, move, NodeAfter(move), _conditions.And(condition, move.Condition));
        }

        Add(parent, ending, null, _nfa.StartAfter(start), condition);
    }

    // A match that has nothing left to decide ends with its last character, not at the next one. An empty one copies the character.
    private int NodeAfter(NfaMove move) =>
        _nfa.Nodes[move.Node] is not ReadNode read ? _nfa.StartAfter(_nfa.Start)
        : _nfa.Nodes[read.Next] is AcceptNode ? _nfa.Start
        : read.Next;

    private void Add(int parent, NfaMove? ending, NfaMove? move, int node, int condition)
    {
        contexts.Budget.Spend(4);
        _taken.TryGetValue(node, out var taken);
        if (_conditions.Except(_conditions.Except(condition, _certain), taken) != Conditions.False)
        {
            _taken[node] = _conditions.Or(taken, condition);
            _certain = _nfa.IsStart(node) ? _conditions.Or(_certain, condition) : _certain;
            _found.Add(new(new(node, condition), parent, ending, move));
        }
    }
}
