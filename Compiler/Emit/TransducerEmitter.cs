using TransducerGen.Compiler.Planning;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Compiler.Emit;

/// <summary>Prints a plan as a <c>TextTransducer</c> and all that it needs, as members of one static class.</summary>
internal sealed class TransducerEmitter(CancellationToken cancellation)
{
    private const string MachineClass = "Transducer";
    private const string StreamPrefix = "Stream";

    // Each function is a class of its own, beside the members of the whole.
    private readonly CodeWriter _functions = new();
    private readonly NameAllocator _functionNames = new();
    private readonly Dictionary<Definition, string> _instanceOf = [];

    /// <returns>The expression for the object, as a member of that class.</returns>
    public static string Write(CodeWriter code, TransducerPlan plan, CancellationToken cancellation)
    {
        var emitter = new TransducerEmitter(cancellation);
        var instance = emitter.Write(code, plan);
        code.Append(emitter._functions);
        return instance;
    }

    public static string Bounds(TransducerPlan plan) =>
        string.Join(", ", new[] { plan.Utf16Bound, plan.Utf8Bound }.Select(bound => $"new LengthBound({bound.PerUnit}, {bound.Constant})"));

    private string Write(CodeWriter code, TransducerPlan plan)
    {
        var parts = new CodeWriter();
        string instance;
        switch (plan.Strategy)
        {
            case ChainPlan { Stages: [{ Function: null } fused] }:
                return Write(code, fused.Plan);
            case ChainPlan chain:
                instance = ChainEmitter.Write(code, plan, [.. chain.Stages.Select(stage => WriteStage(parts, stage))], chain.Census);
                break;
            case MarkingPlan marking:
                var constants = new RuleConstants(readsCodeUnits: false);
                var callees = string.Join(", ", marking.Callees.Select(CalleesOf(plan, constants).Of));
                code.Append(constants.Fields);
                code.Line($"private static readonly TextTransducer MakingCalls = Chain.Calls({callees});");
                code.Gap();
                List<StageText> passes = [new(WriteClass(parts, "Marking", marking.Machine), ""), new("MakingCalls", "")];
                instance = ChainEmitter.Write(code, plan, passes, census: null);
                parts.Append(constants.Data);
                break;
            default:
                return WriteSingle(code, plan);
        }

        code.Append(parts);
        return instance;
    }

    private StageText WriteStage(CodeWriter code, StagePlan stage)
    {
        var instance = stage.Function is { } function
            ? InstanceOf(function, stage.Plan)
            : WriteClass(code, stage.First == stage.Last ? $"Stage{stage.First}" : $"Stages{stage.First}To{stage.Last}", stage.Plan);
        var rules = stage.Plan.Strategy as RulePlan;
        return new(instance, stage.Name) { TestsEdges = rules is { TestsEdges: true }, HasSieve = rules?.Sieve is not null };
    }

    private string WriteClass(CodeWriter code, string name, TransducerPlan plan)
    {
        var members = new CodeWriter();
        var instance = Write(members, plan);
        code.Line("");
        using (code.Block($"internal static class {name}"))
        {
            code.Append(members);
        }

        return $"{name}.{instance}";
    }

    private string InstanceOf(Function function, TransducerPlan plan) => _instanceOf.TryGetValue(function.Definition, out var instance)
        ? instance
        : _instanceOf[function.Definition] = WriteClass(_functions, _functionNames.Take("Function_" + function.Name), plan);

    private CalleeText CalleesOf(TransducerPlan plan, RuleConstants constants) =>
        new(constants, function => InstanceOf(function, plan.Functions[function]));

    private string WriteSingle(CodeWriter code, TransducerPlan plan)
    {
        var streamForm = plan.Strategy switch
        {
            MachinePlan forms when !ReferenceEquals(forms.ForSpans, forms.ForStreams) => forms.ForStreams,
            RulePlan rules => rules.ForStreams,
            _ => null,
        };
        var forStreams =
            streamForm is null ? null : $"protected override TextTransducer ForStreams => {StreamPrefix}{MachineClass}.Instance;";
        if (plan.Strategy is MachinePlan machine)
        {
            WriteMachine(code, plan, machine.ForSpans, prefix: "", forStreams, cancellation);
        }
        else
        {
            RewriterEmitter.Write(code, plan, (RulePlan)plan.Strategy, forStreams, constants => CalleesOf(plan, constants));
        }

        if (streamForm is not null)
        {
            WriteMachine(code, plan, streamForm, StreamPrefix, forStreams: null, cancellation);
        }

        return $"{(plan.Strategy is MachinePlan ? MachineClass : RewriterEmitter.ClassName)}.Instance";
    }

    private static void WriteMachine(
        CodeWriter code, TransducerPlan plan, Form form, string prefix, string? forStreams, CancellationToken cancellation)
    {
        var (name, registers) = (prefix + MachineClass, new FormNames(form, prefix).RegistersType);
        code.Gap();
        using (code.Block($"internal sealed class {name} : MachineTransducer<{registers}>"))
        {
            code.Line($"internal static readonly {name} Instance = new {name}();");
            code.Gap();
            code.Line($"private {name}() : base({Bounds(plan)}) {{ }}");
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
    }
}
