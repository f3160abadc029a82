namespace TransducerGen.Compiler.Emit;

/// <summary>Prints the public members of a host. Each forwards to the one <c>TextTransducer</c> of the definition.</summary>
/// <param name="instance">The expression for that object; null for a broken definition.</param>
internal sealed class MemberEmitter(CodeWriter code, HostType host, string? instance, bool holdsWholeStream)
{
    private const string Chars = "global::System.ReadOnlySpan<char>";
    private const string Rejects = "<exception cref=\"global::TransducerGen.TransducerException\">The input is rejected.</exception>";

    private string StreamRemarks => holdsWholeStream
        ? "<remarks>This transducer may read back any distance, so it buffers the whole input of a stream.</remarks>"
        : "<remarks>Text is written as it is emitted, so some may have been written before a rejection.</remarks>";

    public void Write()
    {
        if (host.TakesEvaluator)
        {
            WriteEvaluatorMembers();
            return;
        }

        if (host.GetsInstance)
        {
            Describe(
                "This transducer as an object, which also makes writers, streams and runs for text that arrives in pieces.", StreamRemarks);
            code.Line("public static global::TransducerGen.TextTransducer Instance =>");
            Body(call: null);
        }

        WriteStringMembers();
        WriteSpanMembers("char", "text", "input", "GetMaxOutputLength");
        WriteSpanMembers("byte", "UTF-8", "utf8", "GetMaxUtf8OutputLength");
        WriteStreamMembers();
    }

    private void WriteEvaluatorMembers()
    {
        const string Evaluator = "global::TransducerGen.TransducerEvaluator";
        const string Order = "<remarks>The evaluator is called once for each match, in order.</remarks>";

        // A type parameter of the host with the same name would give a warning.
        var state = "TState";
        while (host.Declarations.Any(declaration => declaration.Split('<', '>', ',', ' ').Contains(state)))
        {
            state += "_";
        }

        var withState = $"{state} state, {Evaluator}<{state}> evaluator";
        Member(
            $"string Transform(string input, {Evaluator} evaluator)",
            "Transform(input, evaluator)",
            "Replaces each match by what the evaluator returns. If there is none, the result is the same instance.",
            Order);
        Member(
            $"string Transform<{state}>({Chars} input, {withState})",
            "Transform(input, state, evaluator)",
            "Replaces each match by what the evaluator writes, and allocates only the result.",
            Order);
        Member(
            $"void Transform<{state}>({Chars} input, global::System.Buffers.IBufferWriter<char> output, {withState})",
            "Transform(input, output, state, evaluator)",
            "Transforms text into a buffer writer, without allocating. The evaluator writes the text for each match to it.",
            Order);
    }

    private void WriteStringMembers()
    {
        Member($"string Transform({Chars} input)", "Transform(input)", "Transforms text into a new string.", Rejects);
        Member(
            "string Transform(string input)",
            "Transform(input)",
            "Transforms a string. If nothing changes, the result is the same instance.",
            Rejects);
        Describe("Transforms text into a new string, unless it is rejected.", "<returns>False if the input is rejected.</returns>");
        code.Line($"public static bool TryTransform({Chars} input,");
        using (code.Indent())
        {
            if (host.AllowsNullable)
            {
                code.Line("#if !NETSTANDARD2_0 && !NETFRAMEWORK");
                code.Line("[global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)]");
                code.Line("#endif");
            }

            code.Line($"out string{(host.AllowsNullable ? "?" : "")} output) =>");
        }

        Body("TryTransform(input, out output)");
    }

    private void WriteSpanMembers(string unit, string text, string input, string maxLength)
    {
        var source = $"global::System.ReadOnlySpan<{unit}> {input}";
        Member(
            $"global::System.Buffers.OperationStatus Transform({source}, global::System.Span<{unit}> destination, out int written)",
            $"Transform({input}, destination, out written)",
            $"Transforms {text} into a span, without allocating. What the span holds past the result is unspecified.",
            "<returns>Done; or, with nothing counted as written, "
                + "InvalidData if the input is rejected and else DestinationTooSmall.</returns>",
            "<exception cref=\"global::System.ArgumentException\">The spans overlap.</exception>");
        Member(
            $"void Transform({source}, global::System.Buffers.IBufferWriter<{unit}> output)",
            $"Transform({input}, output)",
            $"Transforms {text} into a buffer writer, without allocating. The writer gets nothing if the input is rejected.",
            Rejects);
        Member(
            $"int {maxLength}(int inputLength)",
            $"{maxLength}(inputLength)",
            $"A number of {unit}s that is enough for the result of any input of the given length, or else <see cref=\"int.MaxValue\"/>.");
    }

    private void WriteStreamMembers()
    {
        const string Streams = "global::System.IO.Stream utf8Input, global::System.IO.Stream utf8Output";
        const string Token = "global::System.Threading.CancellationToken cancellationToken = default";
        const string Mark = "A leading byte-order mark is copied, and both streams stay open.";
        Member(
            "void Transform(global::System.IO.TextReader input, global::System.IO.TextWriter output)",
            "Transform(input, output)",
            "Transforms all that a reader gives into a writer. Both stay open.",
            StreamRemarks,
            Rejects);
        Member(
            $"void Transform({Streams})",
            "Transform(utf8Input, utf8Output)",
            $"Transforms a stream of UTF-8. {Mark}",
            StreamRemarks,
            Rejects);
        Member(
            $"global::System.Threading.Tasks.Task TransformAsync({Streams}, {Token})",
            "TransformAsync(utf8Input, utf8Output, cancellationToken)",
            $"Transforms a stream of UTF-8 asynchronously. {Mark}",
            StreamRemarks,
            Rejects);
    }

    private void Member(string signature, string call, string summary, params string[] details)
    {
        Describe(summary, details);
        code.Line($"public static {signature} =>");
        Body(call);
    }

    private void Describe(string summary, params string[] details)
    {
        code.Gap();
        foreach (var line in details.Prepend($"<summary>{summary}</summary>"))
        {
            code.Line("/// " + line);
        }
    }

    private void Body(string? call)
    {
        using (code.Indent())
        {
            code.Line(
                instance is null ? "throw new global::System.InvalidOperationException(\"The transducer's definition has errors.\");"
                : call is null ? $"{instance};"
                : $"{instance}.{call};");
        }
    }
}
