using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Analysis;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints a plan as a <c>TextTransducer</c> and all that it needs, as members of one static class.</summary>
internal static class TransducerEmitter
{
    private const string MachineClass = "Transducer";
    private const string StreamPrefix = "Stream";

    /// <returns>The expression for the object, as a member of that class.</returns>
    public static string Write(CodeWriter code, TransducerPlan plan, CancellationToken cancellation)
    {
        var streamForm = plan.Strategy switch
        {
            MachinePlan forms when !ReferenceEquals(forms.ForSpans, forms.ForStreams) => forms.ForStreams,
            RulePlan rules => rules.ForStreams,
            _ => null,
        };
        var forStreams = streamForm is null ? null : $"protected override TextTransducer ForStreams => {StreamPrefix}{MachineClass}.Instance;";
        if (plan.Strategy is MachinePlan machine)
        {
            WriteMachine(code, plan, machine.ForSpans, prefix: "", forStreams, cancellation);
        }
        else
        {
            RewriterEmitter.Write(code, plan, (RulePlan)plan.Strategy, forStreams);
        }

        if (streamForm is not null)
        {
            WriteMachine(code, plan, streamForm, StreamPrefix, forStreams: null, cancellation);
        }

        return $"{(plan.Strategy is MachinePlan ? MachineClass : RewriterEmitter.ClassName)}.Instance";
    }

    private static void WriteMachine(CodeWriter code, TransducerPlan plan, Form form, string prefix, string? forStreams, CancellationToken cancellation)
    {
        var (name, registers) = (prefix + MachineClass, new FormNames(form, prefix).RegistersType);
        code.Gap();
        using (code.Block($"internal sealed class {name} : MachineTransducer<{registers}>"))
        {
            code.Line($"internal static readonly {name} Instance = new {name}();");
            code.Gap();
            code.Line($"private {name}() : base({Bound(plan.Utf16Bound)}, {Bound(plan.Utf8Bound)}) {{ }}");
            code.Gap();
            foreach (var encoding in UnitEncoding.Both)
            {
                var property = $"Engine<{encoding.UnitType}, {registers}> {(encoding.IsUtf8 ? "Utf8Engine" : "Utf16Engine")}";
                code.Line($"protected override {property} => {FormNames.InstanceOf(prefix, encoding)};");
            }

            if (forStreams is not null)
            {
                code.Line(forStreams);
            }
        }

        new FormEmitter(code, form, prefix, cancellation).Write();

        static string Bound(OutputBound bound) => $"new LengthBound({bound.PerUnit}, {bound.Constant})";
    }
}
