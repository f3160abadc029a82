using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>The places in a state's list from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly record struct ThreadRange(int First, int Last);

/// <summary>
/// A text that a state holds: a slot of one thread, or else a stretch of output that the threads of a range share.
/// A thread's output is what has been emitted, and then the stretches of the ranges that it is in, the widest first.
/// </summary>
internal readonly record struct Holder(ThreadRange Threads, int Slot = Holder.Output)
{
    public const int Output = -1;
}

/// <summary>A state of the deterministic machine.</summary>
/// <param name="Threads">In order of preference.</param>
/// <param name="SideBranches">
/// The ranges that hold output and do not reach the last thread, which only lookahead brings about. Those that do reach it
/// are taken to hold some whether they do or not, so that states do not multiply over where each match began.
/// </param>
internal sealed record Configuration(int Context, EquatableArray<NfaThread> Threads, EquatableArray<ThreadRange> SideBranches);

/// <summary>Its registers are the numbers of holders. A holder of the target that it does not assign is empty.</summary>
internal sealed record DraftTransition(Word Emit, EquatableArray<Assignment> Assignments, int Target);

/// <param name="TransitionOfClass">Indexes into <paramref name="Transitions"/>.</param>
internal sealed record DraftState(
    Configuration Configuration, IReadOnlyList<DraftTransition> Transitions, int[] TransitionOfClass, Word AtEnd);

/// <summary>The deterministic machine before its holders are given registers.</summary>
/// <param name="MatchingRules">The rules whose replacement some thread makes.</param>
internal sealed record DraftMachine(IReadOnlyList<DraftState> States, IReadOnlyList<Holder> Holders, ISet<int> MatchingRules);
