using System.Buffers;
using Microsoft.Extensions.Compliance.Redaction;
using TransducerGen;

namespace RedactingService;

/// <summary>Any transducer that accepts every input, as a redactor for Microsoft.Extensions.Compliance.</summary>
internal sealed class TransducerRedactor(TextTransducer transducer) : Redactor
{
    public override int GetRedactedLength(ReadOnlySpan<char> input) => transducer.GetOutputLength(input);

    // A transducer may leave copies of its input past the result, so it gets just the room that it fills.
    public override int Redact(ReadOnlySpan<char> source, Span<char> destination) =>
        transducer.Transform(source, destination[..Math.Min(destination.Length, GetRedactedLength(source))], out var written) switch
        {
            OperationStatus.Done => written,
            _ => throw new ArgumentException("The destination is too short for the redacted text.", nameof(destination)),
        };
}
