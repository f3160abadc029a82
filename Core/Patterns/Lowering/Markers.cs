namespace TransducerGen.Core.Patterns.Lowering;

// These nodes depend on the way by which a thread came. MarkerExpander removes them before the automaton is run.

/// <summary>Starts or ends a capture of a group that a back-reference or a conditional tests.</summary>
/// <param name="Capture">The index of its parentheses.</param>
internal sealed record GroupMarker(int Group, int Capture, bool Opens, int Next) : NfaNode;

/// <param name="Slots">As in <see cref="ReadNode"/>.</param>
internal sealed record ReferenceMarker(int Group, bool IgnoreCase, EquatableArray<int> Slots, int Next) : NfaNode;

internal sealed record ConditionalMarker(int Group, int Then, int Otherwise) : NfaNode;

internal sealed record AtomicMarker(bool Opens, int Next) : NfaNode;

internal sealed record PreviousEndMarker(int Next) : NfaNode;

/// <param name="Assertion">The body of a lookbehind reads backwards here, since the order of its choices may matter.</param>
/// <param name="Captures">The tested groups that it can leave changed.</param>
internal sealed record LookaroundMarker(AssertNode Assertion, bool SeesPreviousEnd, bool TestsGroups, EquatableArray<int> Captures)
    : NfaNode;
