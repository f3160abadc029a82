using System.Diagnostics;

namespace TransducerGen.Benchmarks;

/// <summary>Times actions in turns and keeps the best round of each, so that a busy machine slows none of them alone.</summary>
internal static class Rounds
{
    private static readonly TimeSpan RoundLength = TimeSpan.FromMilliseconds(4);

    // The JIT's last tier waits for 100 ms of calm and then for 30 calls, twice over.
    private const int WarmUpCalls = 80;

    private static readonly TimeSpan WarmUpLength = TimeSpan.FromMilliseconds(400);

    private static readonly byte[][] Fences = FenceLargeObjectHeap();

    /// <summary>The seconds that one call of each action takes.</summary>
    public static double[] BestOf(IReadOnlyList<Action> actions, int rounds = 60, bool warmsUp = true)
    {
        foreach (var action in actions.Where(_ => warmsUp))
        {
            Time(action, WarmUpLength);
            for (var call = 0; call < WarmUpCalls; call++)
            {
                action();
            }
        }

        var best = actions.Select(_ => double.MaxValue).ToArray();
        for (var round = 0; round < rounds; round++)
        {
            for (var index = 0; index < best.Length; index++)
            {
                best[index] = Math.Min(best[index], Time(actions[index], RoundLength));
            }
        }

        GC.KeepAlive(Fences);
        return best;
    }

    // A collection gives the free end of the large object heap back to the system, and large results would then be timed on page faults.
    // It keeps the gaps between live objects, so this leaves gaps that are large enough for every result.
    private static byte[][] FenceLargeObjectHeap()
    {
        var megabytes = Enumerable.Range(0, 192).Select(_ => new byte[1 << 20]).ToList();
        megabytes.ForEach(megabyte => Array.Fill(megabyte, (byte)1));
        return [.. megabytes.Chunk(16).Select(row => row[^1])];
    }

    // The batches grow, so that reading the clock costs next to nothing even for the shortest action.
    private static double Time(Action action, TimeSpan least)
    {
        // Otherwise whatever allocates would be timed on the first touch of fresh pages, which can slow a peer tenfold.
        GC.Collect();
        var (start, calls) = (Stopwatch.GetTimestamp(), 0L);
        while (Stopwatch.GetElapsedTime(start) < least)
        {
            for (var batch = 1 + (calls / 2); batch > 0; batch--, calls++)
            {
                action();
            }
        }

        return Stopwatch.GetElapsedTime(start).TotalSeconds / calls;
    }
}
