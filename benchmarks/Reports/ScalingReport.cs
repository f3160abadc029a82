using System.Buffers;

namespace TransducerGen.Benchmarks;

/// <summary>Shows that time is linear: the cost of a character at each size, for every example behind every back end.</summary>
internal static partial class ScalingReport
{
    private static readonly int[] Lengths = [1, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];

    public static void Print(string filter)
    {
        Console.WriteLine($"Nanoseconds a character:\n\n| Job | {string.Join(" | ", Lengths.Select(length => $"{length:N0}"))} |"
            + $"\n|---|{string.Concat(Lengths.Select(_ => "--:|"))}");
        var destination = new char[5 * Lengths[^1]];
        var hosts = new[] { typeof(Examples), typeof(TwoWayExamples), typeof(CopylessExamples), typeof(Pathological) }
            .SelectMany(group => group.GetNestedTypes());
        var named = hosts.Select(host => (Name: $"{host.DeclaringType!.Name}.{host.Name}", host));
        foreach (var (name, host) in named.Where(entry => entry.Name.Contains(filter)))
        {
            var transform = Hosts.ToSpan<char>(host);
            string[] inputs = [.. Lengths.Select(length => InputFor(host.Name, length))];
            var seconds = Rounds.BestOf(
                [.. inputs.Select(input => new Action(() => Run(transform, input, destination)))], rounds: 7, warmsUp: false);
            var times = inputs.Zip(seconds, (input, time) => $"{time * 1e9 / input.Length:F2}");
            Console.WriteLine($"| `{name}` | {string.Join(" | ", times)} |");
        }
    }

    private static void Run(SpanTransform<char> transform, string input, char[] destination)
    {
        if (transform(input, destination, out _) is not OperationStatus.Done and var status)
        {
            throw new InvalidOperationException($"An input of {input.Length} characters gave {status}.");
        }
    }

    // An accepted input of about that length, or the shortest of its kind, that keeps the registers growing or the head going back.
    private static string InputFor(string job, int length)
    {
        var (start, unit, end) = job switch
        {
            "AccessLog" => ("", MadeUpText.LogLine(new(1)), ""),
            "CsvColumns" => ("", "one,\"t,wo\",three,four\n", ""),
            "AutoLink" => ("", "see <example.com/a> and ", ""),
            "Blocks" or "BlocksTwoWay" => ("", "aaaaaaab", ""),
            "Fork" => ("", "ab!cd?", ""),
            "ForkAndJoin" => ("shared|", "ab", ""),
            "FourCopies" => ("", "ab", "**"),
            "SwapName" => ("", "ab", ", Ada"),
            "Thousands" => ("", "1", ""),
            "NestedLoops" or "LongLookahead" => ("", "a", ""),
            _ => ("", "An <XMLReader> & é\n", ""),
        };
        return start + string.Concat(Enumerable.Repeat(unit, Math.Max(1, length / unit.Length))) + end;
    }

    /// <summary>On a run of a's, a backtracking engine takes exponential time for the first and quadratic time for the second.</summary>
    private static partial class Pathological
    {
        [SstReplace("(a+)+b", "<$1>")] public static partial class NestedLoops;

        [SstReplace("a*b|a", "x")] public static partial class LongLookahead;
    }
}
