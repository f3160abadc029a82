using System.Diagnostics.Tracing;

namespace TransducerGen.TestSupport;

/// <summary>Counts the arrays that the creating thread takes from the shared pools and gives back.</summary>
public sealed class PoolWatcher : EventListener
{
    private readonly int _thread = Environment.CurrentManagedThreadId;

    public int Rented { get; private set; }

    public int Returned { get; private set; }

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == "System.Buffers.ArrayPoolEventSource")
        {
            EnableEvents(eventSource, EventLevel.Verbose);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        if (Environment.CurrentManagedThreadId == _thread)
        {
            Rented += eventData.EventName == "BufferRented" ? 1 : 0;
            Returned += eventData.EventName == "BufferReturned" ? 1 : 0;
        }
    }
}
