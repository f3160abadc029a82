namespace TransducerGen.Cli;

/// <summary>In order of gravity: with several files, the greatest counts.</summary>
internal enum ExitStatus
{
    Done = 0,

    /// <summary>The definition has errors, or rejects the input.</summary>
    Refused = 1,

    /// <summary>Wrong usage, or a file that cannot be read or written.</summary>
    Unusable = 2,
}
