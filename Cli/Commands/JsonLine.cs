using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace TransducerGen.Cli.Commands;

/// <summary>How <c>--json</c> prints a value.</summary>
internal static class JsonLine
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new LoneSurrogateWriter() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { OmitAbsentLists } },
    };

    public static string Of(object value) => JsonSerializer.Serialize(value, Options) + "\n";

    private static void OmitAbsentLists(JsonTypeInfo type)
    {
        foreach (var list in type.Properties.Where(property => property.PropertyType.IsArray))
        {
            list.ShouldSerialize = (_, value) => value is not null;
        }
    }

    // A witness can hold a lone surrogate, which the serializer would turn into U+FFFD: another word.
    private sealed class LoneSurrogateWriter : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options)
        {
            if (value.Any(char.IsSurrogate))
            {
                var escaped = value.Select(c => c is < ' ' or > '~' or '"' or '\\' ? $"\\u{(int)c:X4}" : $"{c}");
                writer.WriteRawValue($"\"{string.Concat(escaped)}\"");
            }
            else
            {
                writer.WriteStringValue(value);
            }
        }
    }
}
