using System.Text.Json;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;

namespace TransducerGen.TestSupport;

/// <summary>A line of <c>tests/Conformance/patterns.jsonl</c>: a pattern of a hard kind, with the result of <c>Regex.Replace</c>.</summary>
public sealed record PatternCase(string Kind, string Pattern, int Options, string Replacement, string Input, string Expected)
{
    public static IReadOnlyList<PatternCase> All { get; } =
    [
        .. File.ReadLines(Repository.PathOf("tests/Conformance/patterns.jsonl"))
            .Select(line => JsonSerializer.Deserialize<PatternCase>(line, JsonSerializerOptions.Web)!),
    ];

    public bool NeedsCodeUnits => Kind.StartsWith("code units", StringComparison.Ordinal);

    public ReplaceSource Source => new(Pattern, Replacement, Options, NeedsCodeUnits ? Reading.CodeUnits : Reading.Unchosen);
}
