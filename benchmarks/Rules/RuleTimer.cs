using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace TransducerGen.Benchmarks.Rules;

/// <summary>A call of <c>Regex.Replace</c>, and the inputs to time it on.</summary>
/// <param name="Loads">Each is timed as a whole.</param>
internal sealed record Rule(string Pattern, int Options, string Replacement, string[][] Loads)
{
    /// <summary>Loads from this one on would take <see cref="Regex"/> too long, so only we run them.</summary>
    public int SharedLoads { get; init; } = int.MaxValue;
}

/// <summary>In seconds.</summary>
internal sealed record Times(double Regex, double Ours);

/// <param name="Changes">For each load, whether the rule changes any of its inputs.</param>
internal sealed record Measurement(int Rule, bool Agrees, Times FirstCall, Times[] Loads, bool[] Changes);

/// <summary>The body of the program that <see cref="RuleProject"/> builds, which compiles this file too.</summary>
internal static class RuleTimer
{
    private const int Rounds = 8;

    /// <summary>Reads the rules from a file, and prints the measurements as JSON.</summary>
    public static void Run(string path, Func<string, string>[] regexes, Func<string, string>[] ours)
    {
        var rules = JsonSerializer.Deserialize(File.ReadAllText(path), RuleJson.Default.RuleArray)!;
        List<int> timed = [.. Enumerable.Range(0, rules.Length).Where(index => RegexCopes(rules[index]))];
        var firstCalls = timed.ConvertAll(index => new Times(Once(regexes[index], rules[index]), Once(ours[index], rules[index])));

        // The JIT's last tier waits for calls and for calm, twice over, and then has much to compile.
        for (var pass = 0; pass < 5; pass++)
        {
            timed.ForEach(index => Measure(rules[index], regexes[index], ours[index], rounds: 1));
            Thread.Sleep(300 + (8 * timed.Count));
        }

        Measurement[] measurements = [.. timed.Select((index, place) => new Measurement(
            index,
            SharedInputs(rules[index]).All(input => regexes[index](input) == ours[index](input)),
            firstCalls[place],
            Measure(rules[index], regexes[index], ours[index], Rounds),
            [.. rules[index].Loads.Select(load => load.Any(input => ours[index](input) != input))]))];
        Console.WriteLine(JsonSerializer.Serialize(measurements, RuleJson.Default.MeasurementArray));
    }

    private static IEnumerable<string> SharedInputs(Rule rule) => rule.Loads.Take(rule.SharedLoads).SelectMany(load => load);

    // A pattern that backtracks for seconds would flatter us, and say nothing about everyday speed.
    private static bool RegexCopes(Rule rule)
    {
        try
        {
            var patience = rule.SharedLoads < rule.Loads.Length ? Regex.InfiniteMatchTimeout : TimeSpan.FromMilliseconds(50);
            var regex = new Regex(rule.Pattern, (RegexOptions)rule.Options, patience);
            return patience == Regex.InfiniteMatchTimeout
                || SharedInputs(rule).All(input => regex.Replace(input, rule.Replacement) is not null);
        }
        catch (RegexMatchTimeoutException)
        {
            return false;
        }
    }

    private static double Once(Func<string, string> transform, Rule rule) => Time(transform, [rule.Loads[0][0]], TimeSpan.Zero);

    private static Times[] Measure(
        Rule rule, Func<string, string> regex, Func<string, string> ours, int rounds) => [.. rule.Loads.Select((load, index) =>
    {
        var (best, least) = (new Times(double.MaxValue, double.MaxValue), TimeSpan.FromMilliseconds(2));
        for (var round = 0; round < rounds; round++)
        {
            best = new(
                index < rule.SharedLoads ? Math.Min(best.Regex, Time(regex, load, least)) : 0,
                Math.Min(best.Ours, Time(ours, load, least)));
        }

        return best;
    })];

    private static double Time(Func<string, string> transform, string[] inputs, TimeSpan least)
    {
        var (start, calls) = (Stopwatch.GetTimestamp(), 0);
        do
        {
            foreach (var input in inputs)
            {
                transform(input);
            }

            calls++;
        }
        while (Stopwatch.GetElapsedTime(start) < least);

        return Stopwatch.GetElapsedTime(start).TotalSeconds / calls;
    }
}

[JsonSerializable(typeof(Rule[]))]
[JsonSerializable(typeof(Measurement[]))]
internal sealed partial class RuleJson : JsonSerializerContext;
