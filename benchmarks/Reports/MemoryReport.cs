using System.Diagnostics;
using System.Text;

namespace TransducerGen.Benchmarks;

/// <summary>Shows that a stream needs the memory of its registers, not of its input.</summary>
internal static class MemoryReport
{
    // The peak of a process never falls, so the small log goes first.
    public static void Print()
    {
        var lines = Encoding.UTF8.GetBytes(MadeUpText.For(Corpus.Log));
        foreach (var length in new[] { 50_000_000, 5_000_000_000 })
        {
            Measure("AccessLog.Transform", length, log => Examples.AccessLog.Transform(log, Stream.Null));
            Measure("The write stream of AccessLog", length, log => Write(log, Examples.AccessLog.Instance));
            Measure("The write stream of RedactEmails", length, log => Write(log, Patterns.RedactEmails.Instance));
        }

        void Measure(string way, long length, Action<Stream> transform)
        {
            using var log = new RepeatedStream(lines, length / lines.Length);
            var start = Stopwatch.GetTimestamp();
            transform(log);
            using var process = Process.GetCurrentProcess();
            var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            Console.WriteLine($"{way} on {length / 1e6:N0} MB: peak memory {process.PeakWorkingSet64 / 1e6:F1} MB, {seconds:F2} s");
        }
    }

    private static void Write(Stream log, TextTransducer transducer)
    {
        using var stream = transducer.CreateWriteStream(Stream.Null);
        log.CopyTo(stream);
    }

    private sealed class RepeatedStream(byte[] bytes, long times) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            if (Position == Length && --times > 0)
            {
                Position = 0;
            }

            return base.Read(buffer, offset, count);
        }
    }
}
