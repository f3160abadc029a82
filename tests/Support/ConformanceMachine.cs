using System.Text.Json;
using System.Text.RegularExpressions;

namespace TransducerGen.TestSupport;

/// <summary>A definition with the facts and results that an independent implementation found for it.</summary>
/// <param name="Cases">Inputs and their outputs; a null output is a rejection. Empty for an unbounded machine.</param>
public sealed record ConformanceMachine(string Name, string Source, JsonElement Facts, IReadOnlyList<(string Input, string? Output)> Cases)
{
    public static IReadOnlyList<ConformanceMachine> All { get; } = [.. Load("examples.jsonl"), .. Load("random.jsonl")];

    public bool IsBounded => !Facts.TryGetProperty("bound", out var bound) || bound.ValueKind != JsonValueKind.Null;

    public static ConformanceMachine Named(string name) => All.Single(machine => machine.Name == name);

    private static IEnumerable<ConformanceMachine> Load(string file) =>
        from line in File.ReadLines(Repository.PathOf($"tests/Conformance/{file}"))
        let json = JsonDocument.Parse(line).RootElement
        select new ConformanceMachine(
            TextOf(json.GetProperty("name"))!,
            TextOf(json.GetProperty("source"))!,
            json.GetProperty("facts"),
            json.TryGetProperty("cases", out var cases)
                ? [.. cases.EnumerateArray().Select(pair => (TextOf(pair[0])!, TextOf(pair[1])))]
                : []);

    // JsonElement.GetString refuses lone surrogates, which the cases hold on purpose.
    private static string? TextOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.Null ? null : Regex.Unescape(value.GetRawText()[1..^1]);
}
