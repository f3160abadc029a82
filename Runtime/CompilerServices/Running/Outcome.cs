namespace TransducerGen.CompilerServices;

/// <summary>Why a run stopped.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Outcome
{
    /// <summary>The input is accepted and all output is written.</summary>
    Accepted,

    /// <summary>The input is rejected. The cursor's state then numbers a text of <see cref="Rejections"/>.</summary>
    Rejected,

    /// <summary>All input at hand is used, and more is to come.</summary>
    NeedsInput,

    /// <summary>The next step may not fit in the output. Nothing of that step has happened yet.</summary>
    NeedsRoom,

    /// <summary>The run goes on in another method of a machine too large for one. Callers of an engine never see it.</summary>
    NextPart,
}
