using TransducerGen.Core.Analysis;
using TransducerGen.Compiler.Planning;

namespace TransducerGen.Compiler.Emit;

/// <param name="MachineClass">The full name of the class that holds the engines.</param>
/// <param name="StreamPrefix">What starts the names of the engines for streams.</param>
internal sealed record MemberBodies(string MachineClass, string StreamPrefix, TransducerPlan Plan);

/// <summary>Prints the public members of a host. Each hands an engine to one of the runtime's drivers.</summary>
internal sealed class MemberEmitter(CodeWriter code, MemberBodies? bodies, bool allowsNullable)
{
    private const string Runtime = "global::TransducerGen.CompilerServices";
    private const string Chars = "global::System.ReadOnlySpan<char>";
    private const string Rejects = "<exception cref=\"global::TransducerGen.TransducerException\">The input is rejected.</exception>";

    /// <param name="bodies">Null for a broken definition.</param>
    public static void Write(CodeWriter code, MemberBodies? bodies, bool allowsNullable)
    {
        var emitter = new MemberEmitter(code, bodies, allowsNullable);
        emitter.WriteStringMembers();
        emitter.WriteSpanMembers(UnitEncoding.Utf16, "input", "GetMaxOutputLength", bodies?.Plan.Utf16Bound);
        emitter.WriteSpanMembers(UnitEncoding.Utf8, "utf8", "GetMaxUtf8OutputLength", bodies?.Plan.Utf8Bound);
        emitter.WriteStreamMembers();
    }

    private void WriteStringMembers()
    {
        var engine = Engine(UnitEncoding.Utf16);
        Member($"string Transform({Chars} input)", Forward("Transform(input)") ?? $"{Runtime}.Strings.Transform({engine}, input)", "Transforms text into a new string.", Rejects);
        Member("string Transform(string input)", Forward("Transform(input)") ?? $"{Runtime}.Strings.Transform({engine}, input)", "Transforms a string. If nothing changes, the result is the same instance.", Rejects);
        Describe("Transforms text into a new string, unless it is rejected.", "<returns>False if the input is rejected.</returns>");
        code.Line($"public static bool TryTransform({Chars} input,");
        using (code.Indent())
        {
            if (allowsNullable)
            {
                code.Line("#if !NETSTANDARD2_0 && !NETFRAMEWORK");
                code.Line("[global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)]");
                code.Line("#endif");
            }

            code.Line($"out string{(allowsNullable ? "?" : "")} output) =>");
        }

        Body(Forward("TryTransform(input, out output)") ?? $"(output = {Runtime}.Strings.TransformOrNull({engine}, input)) != null");
    }

    private void WriteSpanMembers(UnitEncoding encoding, string input, string maxLength, OutputBound? bound)
    {
        var (unit, text, engine) = (encoding.UnitType, encoding.IsUtf8 ? "UTF-8" : "text", Engine(encoding));
        Member(
            $"global::System.Buffers.OperationStatus Transform(global::System.ReadOnlySpan<{unit}> {input}, global::System.Span<{unit}> destination, out int written)",
            Forward($"Transform({input}, destination, out written)") ?? $"{Runtime}.Spans.Transform({engine}, {input}, destination, out written)",
            $"Transforms {text} into a span, without allocating. What the span holds past the result is unspecified.",
            "<returns>Done; or, with nothing counted as written, InvalidData if the input is rejected and else DestinationTooSmall.</returns>",
            "<exception cref=\"global::System.ArgumentException\">The spans overlap.</exception>");
        Member(
            $"void Transform(global::System.ReadOnlySpan<{unit}> {input}, global::System.Buffers.IBufferWriter<{unit}> output)",
            Forward($"Transform({input}, output)") ?? $"{Runtime}.Spans.Transform({engine}, {input}, output)",
            $"Transforms {text} into a buffer writer, without allocating. The writer gets nothing if the input is rejected.",
            Rejects);
        Member(
            $"int {maxLength}(int inputLength)",
            Forward($"{maxLength}(inputLength)") ?? $"{Runtime}.Spans.MaxLength(inputLength, perUnit: {bound?.PerUnit}, constant: {bound?.Constant})",
            $"A number of {unit}s that is enough for the result of any input of the given length, or else <see cref=\"int.MaxValue\"/>.");
    }

    private void WriteStreamMembers()
    {
        const string Streams = "global::System.IO.Stream utf8Input, global::System.IO.Stream utf8Output";
        const string Mark = "A leading byte-order mark is copied, and both streams stay open.";
        var memory = bodies?.Plan.Strategy is MachinePlan { ForStreams.Run.IsOnePass: false }
            ? "<remarks>This machine is two-way, so it buffers the whole input before it writes.</remarks>"
            : "<remarks>Text is written as it is emitted, so some may have been written before a rejection.</remarks>";
        string utf16 = Engine(UnitEncoding.Utf16, bodies?.StreamPrefix), utf8 = Engine(UnitEncoding.Utf8, bodies?.StreamPrefix);
        Member(
            "void Transform(global::System.IO.TextReader input, global::System.IO.TextWriter output)",
            Forward("Transform(input, output)") ?? $"{Runtime}.Streams.Transform({utf16}, input, output)",
            "Transforms all that a reader gives into a writer. Both stay open.",
            memory,
            Rejects);
        Member($"void Transform({Streams})", Forward("Transform(utf8Input, utf8Output)") ?? $"{Runtime}.Streams.Transform({utf8}, utf8Input, utf8Output)", $"Transforms a stream of UTF-8. {Mark}", memory, Rejects);
        Member(
            $"global::System.Threading.Tasks.Task TransformAsync({Streams}, global::System.Threading.CancellationToken cancellationToken = default)",
            Forward("TransformAsync(utf8Input, utf8Output, cancellationToken)") ?? $"{Runtime}.Streams.TransformAsync({utf8}, utf8Input, utf8Output, cancellationToken)",
            $"Transforms a stream of UTF-8 asynchronously. {Mark}",
            memory,
            Rejects);
    }

    private string? Forward(string call) => bodies?.Plan.Strategy is RulePlan ? $"{bodies.MachineClass}.Rules.Instance.{call}" : null;

    private string Engine(UnitEncoding encoding, string? prefix = null) => $"{bodies?.MachineClass}.{prefix}{encoding.Name}.Instance";

    private void Member(string signature, string body, string summary, params string[] details)
    {
        Describe(summary, details);
        code.Line($"public static {signature} =>");
        Body(body);
    }

    private void Describe(string summary, params string[] details)
    {
        code.Gap();
        foreach (var line in details.Prepend($"<summary>{summary}</summary>"))
        {
            code.Line("/// " + line);
        }
    }

    private void Body(string expression)
    {
        using (code.Indent())
        {
            code.Line(bodies is null ? "throw new global::System.InvalidOperationException(\"The transducer's definition has errors.\");" : expression + ";");
        }
    }
}
