using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>The prioritized automaton of all the rules and of their lookaround. Nodes refer to each other by index.</summary>
/// <param name="AcceptOf">For each node, the <see cref="AcceptNode"/> of the rule or the lookaround that it is part of.</param>
/// <param name="Start">Forks to each rule in turn. A thread that stands here has no match under way.</param>
/// <param name="Lookbehinds">The first node of each lookbehind's body.</param>
/// <param name="Far">
/// For <c>\G</c>, the nodes after <paramref name="Start"/> are starts too: one for each distance from the last match, up to this one.
/// </param>
internal sealed record Nfa(
    Alphabet Alphabet, IReadOnlyList<NfaNode> Nodes, IReadOnlyList<int> AcceptOf, int Start, IReadOnlyList<int> Lookbehinds, int Far = 0)
{
    public const int NoAccept = -1;

    public bool IsStart(int node) => AcceptOf[node] == NoAccept;

    /// <summary>The start that is one character further from the last match.</summary>
    public int StartAfter(int start) => Math.Min(start + 1, Start + Far);

    public int RuleOf(int node) => ((AcceptNode)Nodes[AcceptOf[node]]).Rule;
}

internal abstract record NfaNode;

/// <summary>Takes one character, and appends it to the slots of the groups around it.</summary>
/// <param name="ClearedAfter">
/// The slots of groups that start right after it. Clearing them here saves the state in which they are about to start.
/// </param>
internal sealed record ReadNode(CodePointSet Set, EquatableArray<int> Slots, EquatableArray<int> ClearedAfter, int Next) : NfaNode;

/// <param name="Targets">In order of preference.</param>
internal sealed record ForkNode(EquatableArray<int> Targets) : NfaNode;

/// <summary>Starts a capture. Its old text is not needed: the group must close, and so replace it, before the match can end.</summary>
internal sealed record ClearNode(EquatableArray<int> Slots, int Next) : NfaNode;

/// <param name="Body">The first node of the lookaround's own automaton, which reads forwards even for a lookbehind.</param>
internal sealed record AssertNode(int Body, bool IsBehind, bool IsNegated, int Next) : NfaNode;

/// <summary>Starts an iteration that may turn out empty.</summary>
internal sealed record EnterIterationNode(int Next) : NfaNode;

/// <summary>Ends such an iteration. As in .NET, an empty one keeps its captures and is the loop's last.</summary>
internal sealed record LeaveIterationNode(int Next, int NextIfEmpty) : NfaNode;

internal sealed record AcceptNode(int Rule) : NfaNode
{
    public const int OfLookaround = -1;
}
