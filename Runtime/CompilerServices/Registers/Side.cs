namespace TransducerGen.CompilerServices;

/// <summary>An end of a rope.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Side
{
    /// <summary>After its text.</summary>
    Back,

    /// <summary>Before its text.</summary>
    Front,
}
