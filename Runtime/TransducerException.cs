namespace TransducerGen;

/// <summary>A transducer rejected its input.</summary>
public sealed class TransducerException : FormatException
{
    /// <summary>Creates the exception for a rejection at a given place.</summary>
    /// <param name="message">What was expected.</param>
    /// <param name="position">The value of <see cref="Position"/>.</param>
    public TransducerException(string message, long position)
        : base(message) => Position = position;

    /// <summary>
    /// The offset, in code units, of the character that has no rule, or the length of the input if it ended early.
    /// For a <c>twoway</c> definition, a later stage and a function it is a best effort.
    /// </summary>
    public long Position { get; }

    /// <summary>For a rejection by a definition's rules, the part of the message that says why.</summary>
    internal string? Cause { get; private init; }

    internal static TransducerException At(long position, string cause)
    {
        var stop = cause is [.., '.' or '!' or '?'] ? "" : ".";
        return new(FormattableString.Invariant($"The input is rejected at position {position}: {cause}{stop}"), position) { Cause = cause };
    }

    /// <summary>The same rejection, as one by the definition that has the stage or the function. An empty name is left out.</summary>
    internal TransducerException Within(string part, long position) => At(position, part.Length == 0 ? Cause! : $"in {part}: {Cause}");

    /// <summary>The same rejection, for an input with so many more code units in front.</summary>
    internal TransducerException MovedBy(int distance) => At(Position + distance, Cause!);
}
