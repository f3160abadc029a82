namespace TransducerGen.Cli;

/// <summary>Which inputs <c>run</c> takes in which way. Tests change them to send small inputs down every path.</summary>
/// <param name="ShortLength">Up to this many bytes, an input is not worth planning for.</param>
/// <param name="Bytes">From this length on, it repays the seconds that compiling takes.</param>
/// <param name="Time">So it does once interpreting has taken this long, not counting waits for the input and the output.</param>
internal sealed record Thresholds(int ShortLength, long Bytes, TimeSpan Time)
{
    public static Thresholds Default { get; } = new(4096, 32_000_000, TimeSpan.FromSeconds(2));
}
