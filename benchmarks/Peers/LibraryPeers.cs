using System.Buffers;
using System.Text.Encodings.Web;
using nietras.SeparatedValues;

namespace TransducerGen.Benchmarks;

/// <summary>Libraries that do the examples' jobs, in the form of the span overload.</summary>
internal static class LibraryPeers
{
    public static OperationStatus Copy(ReadOnlySpan<char> input, Span<char> destination, out int written)
    {
        input.CopyTo(destination);
        written = input.Length;
        return OperationStatus.Done;
    }

    public static OperationStatus JsonEscape(ReadOnlySpan<char> input, Span<char> destination, out int written) =>
        JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(input, destination, out _, out written);

    public static OperationStatus UrlEscape(ReadOnlySpan<char> input, Span<char> destination, out int written) =>
        Uri.TryEscapeDataString(input, destination, out written) ? OperationStatus.Done : OperationStatus.DestinationTooSmall;

    /// <summary>Sep reads from a string, so it is given the input as one.</summary>
    public static SpanTransform<char> SepColumns(string text) => (ReadOnlySpan<char> _, Span<char> destination, out int written) =>
    {
        using var reader = Sep.New(',').Reader(options => options with { HasHeader = false }).FromText(text);
        var filled = 0;
        foreach (var row in reader)
        {
            ReadOnlySpan<char> third = row[2].Span, first = row[0].Span;
            third.CopyTo(destination[filled..]);
            filled += third.Length;
            destination[filled++] = ',';
            first.CopyTo(destination[filled..]);
            filled += first.Length;
            destination[filled++] = '\n';
        }

        written = filled;
        return OperationStatus.Done;
    };
}
