using System.Buffers;
using System.Text.RegularExpressions;
using Lookup = System.Collections.Generic.Dictionary<string, string>.AlternateLookup<System.ReadOnlySpan<char>>;

namespace TransducerGen.Benchmarks;

/// <summary>
/// Prints how the forms of evaluator compare with a <see cref="MatchEvaluator"/> at filling placeholders from a dictionary.
/// </summary>
internal static partial class EvaluatorReport
{
    private const string Pattern = @"\{(\w+)\}";
    private const string Line = "Dear {name}, your order {order} of {date} is on its way to {city}.\n";

    private static readonly Dictionary<string, string> Values =
        new() { ["name"] = "Ada", ["order"] = "A-1815", ["date"] = "10 December", ["city"] = "London" };

    private static readonly Lookup BySpan = Values.GetAlternateLookup<ReadOnlySpan<char>>();

    public static void Print()
    {
        Console.WriteLine("| Placeholders | Form | Ours, ns | Regex, ns | Ratio | Bytes allocated |\n|--:|---|--:|--:|--:|--:|");
        PrintRows(lines: 1);
        PrintRows(lines: 100);
    }

    private static void PrintRows(int lines)
    {
        var text = string.Concat(Enumerable.Repeat(Line, lines));
        var writer = new ArrayBufferWriter<char>();
        (string Name, Func<string?> Run)[] forms =
        [
            ("Returns a string", () => Placeholders.Transform(text, static match => BySpan[match[1]])),
            ("Writes, to a string", () => Placeholders.Transform(text, BySpan, Fill)),
            ("Writes, to a buffer writer", ToWriter),
        ];
        foreach (var (name, run) in forms)
        {
            if ((run() ?? writer.WrittenSpan.ToString()) != WithRegex())
            {
                throw new InvalidOperationException($"'{name}' and Regex differ.");
            }

            var seconds = Rounds.BestOf([() => run(), () => WithRegex()], rounds: 30);
            run();
            var before = GC.GetAllocatedBytesForCurrentThread();
            run();
            var bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            var ratio = seconds[1] / seconds[0];
            Console.WriteLine($"| {4 * lines} | {name} | {seconds[0] * 1e9:F0} | {seconds[1] * 1e9:F0} | {ratio:F2}× | {bytes} |");
        }

        string WithRegex() => Placeholder().Replace(text, static match => Values[match.Groups[1].Value]);

        string? ToWriter()
        {
            writer.ResetWrittenCount();
            Placeholders.Transform(text, writer, BySpan, Fill);
            return null;
        }
    }

    private static void Fill(TransducerMatch match, Lookup values, IBufferWriter<char> output) => output.Write(values[match[1]]);

    [GeneratedRegex(Pattern)]
    private static partial Regex Placeholder();

    [SstReplace(Pattern)]
    private static partial class Placeholders;
}
