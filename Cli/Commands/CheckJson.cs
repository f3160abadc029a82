using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Commands;

/// <summary>One line of <c>check --json</c>.</summary>
internal static class CheckJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new LoneSurrogateWriter() },
    };

    public static string Of(DefinitionFile file, MachineReport report) => JsonSerializer.Serialize(
        new
        {
            File = file.Path,
            Kind = report.Kind is { } kind ? Choice.NameOf(kind) : null,
            report.States,
            report.Copyless,
            report.Bound,
            report.Aperiodic,
            report.AperiodicityIndex,
            report.MonoidSize,
            report.SubstitutionIndex,
            report.SubstitutionMonoidSize,
            report.Witness,
            Diagnostics =
                from finding in file.Checked.Findings
                let start = file.StartOf(finding.Range)
                select new { finding.Id, Severity = Choice.NameOf(finding.Severity), start.Line, start.Column, finding.Message },
        },
        Options) + "\n";

    // A witness can hold a lone surrogate, which the serializer would turn into U+FFFD: another word.
    private sealed class LoneSurrogateWriter : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options)
        {
            if (value.Any(char.IsSurrogate))
            {
                writer.WriteRawValue($"\"{string.Concat(value.Select(c => c is < ' ' or > '~' or '"' or '\\' ? $"\\u{(int)c:X4}" : $"{c}"))}\"");
            }
            else
            {
                writer.WriteStringValue(value);
            }
        }
    }
}
