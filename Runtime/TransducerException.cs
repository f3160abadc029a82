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
    /// For a <c>twoway</c> definition it is a best effort.
    /// </summary>
    public long Position { get; }
}
