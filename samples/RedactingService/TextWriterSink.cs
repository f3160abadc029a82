using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;

namespace RedactingService;

/// <summary>Serilog writes an event in many small pieces, which a transducer's writer reads as one text.</summary>
internal sealed class TextWriterSink(TextWriter writer, ITextFormatter formatter) : ILogEventSink
{
    private readonly Lock _oneAtATime = new();

    public void Emit(LogEvent logEvent)
    {
        lock (_oneAtATime)
        {
            formatter.Format(logEvent, writer);
            writer.Flush();
        }
    }
}
