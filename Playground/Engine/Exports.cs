using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text.Json;
using TransducerGen.Compiler.Views;

namespace TransducerGen.Playground;

/// <summary>What the page's worker calls. Each question brings its definition along, so a new worker can answer any of them.</summary>
[SupportedOSPlatform("browser")]
internal static partial class Exports
{
    private static readonly KnownFiles Files = new();
    private static Workbench? _last;

    [JSExport]
    public static void AddFile(string name, string text) => Files.Add(name, text);

    [JSExport]
    public static string Check(string definition) => JsonSerializer.Serialize(Open(definition).Check(), AnswerJson.Default.CheckAnswer);

    [JSExport]
    public static string Run(string definition, string input) =>
        JsonSerializer.Serialize(Open(definition).Run(input), AnswerJson.Default.RunAnswer);

    [JSExport]
    public static string Facts(string definition) => JsonSerializer.Serialize(Open(definition).Facts(), AnswerJson.Default.NamedValueArray);

    [JSExport]
    public static string Generate(string definition) =>
        JsonSerializer.Serialize(Open(definition).Generate(), AnswerJson.Default.TextAnswer);

    [JSExport]
    public static string Convert(string definition, string form) =>
        JsonSerializer.Serialize(Open(definition).Convert(FormOf(form)), AnswerJson.Default.TextAnswer);

    [JSExport]
    public static string Steps(string definition, string? form, int stage, string input) =>
        JsonSerializer.Serialize(Open(definition).Steps(form is null ? null : FormOf(form), stage, input), AnswerJson.Default.StepsAnswer);

    private static MachineForm FormOf(string name) => Enum.Parse<MachineForm>(name, ignoreCase: true);

    private static Workbench Open(string definition) => _last = _last?.Text == definition ? _last : new(definition, Files);
}
