namespace TransducerGen.Cli.Running;

/// <summary>One line on the terminal that says how much has been read. A short run never shows it, and disposing erases it.</summary>
/// <param name="total">The input's size, or 0 if it is unknown.</param>
internal sealed class Progress(TextWriter screen, long total, TimeProvider clock) : IDisposable
{
    private const double Megabyte = 1_000_000;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly long _started = clock.GetTimestamp();
    private TimeSpan _due = Interval;
    private int _width;

    public void Report(long bytes)
    {
        var elapsed = clock.GetElapsedTime(_started);
        if (elapsed >= _due)
        {
            _due = elapsed + Interval;
            var share = total > 0 ? $" of {total / Megabyte:N0} MB ({Math.Min(100, bytes * 100 / total)}%)" : " MB";
            var line = $"{bytes / Megabyte:N0}{share}, {bytes / Megabyte / elapsed.TotalSeconds:N0} MB/s".PadRight(_width);
            _width = line.Length;
            screen.Write($"\r{line}");
        }
    }

    public void Dispose()
    {
        if (_width > 0)
        {
            screen.Write($"\r{new string(' ', _width)}\r");
        }
    }
}
