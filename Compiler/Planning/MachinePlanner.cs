using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Compiler.Planning;

/// <summary>Chooses which machine serves spans and which serves streams, running the constructions that this takes.</summary>
internal sealed class MachinePlanner(
    Definition definition, MachineFacts facts, Limits limits, PlannerSettings settings, CancellationToken cancellation)
{
    // A two-way machine reads parts of the input again. With more states than this, that costs more than ropes do.
    private const int MaxTwoWayStates = 24;
    private const int MaxTwoWayStatesBuilt = 400;

    private readonly Machine _machine = definition.MachineWithin(limits, cancellation);

    private readonly FormPlanner _forms =
        new(definition.MachineWithin(limits, cancellation), facts, settings, cancellation);

    /// <exception cref="LimitExceededException">A back end other than <see cref="Backend.Auto"/> needs too large a machine.</exception>
    public MachinePlan Plan(Backend backend)
    {
        var (forSpans, forStreams) = (backend, _machine) switch
        {
            (Backend.TwoWay, StreamingMachine) => Both(TwoWay(limits)),
            (Backend.Copyless, _) when facts.Copyless != true => Both(Copyless()),
            (Backend.Auto, StreamingMachine) when settings.PlansCode => FastestForStreaming(),
            (Backend.Auto, TwoWayMachine) => FastestForTwoWay(),
            _ => Both(_forms.AsWritten()),
        };
        return new(forSpans, forStreams);
    }

    private static (Form, Form) Both(Form form) => (form, form);

    private static Form? IfWithinLimits(Func<Form> construct)
    {
        try
        {
            return construct();
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    // Ropes are slow where a state's own loop grows them at the front or joins them. A head that goes back does that without scratch space.
    private (Form, Form) FastestForStreaming()
    {
        var written = _forms.AsWritten();
        var nodes = written.Run.Nodes;
        var reordersText = definition.Kind == DefinitionKind.Sst && nodes
            .SelectMany(node => node.Arms.Where(arm => nodes[arm.Step.Target].State == node.State))
            .SelectMany(arm => arm.Step.RopeOperations)
            .Any(operation => operation is { AtFront: true, Added: SlicePiece } or { Added: RopePiece });
        var twoWay = settings.Optimize && reordersText
            ? IfWithinLimits(() => TwoWay(limits with { MaxStates = MaxTwoWayStatesBuilt }))
            : null;
        return (twoWay is { Run.Nodes.Count: <= MaxTwoWayStates } ? twoWay : written, written);
    }

    // One pass is the faster form when its registers need no ropes, and the only one that streams.
    private (Form, Form) FastestForTwoWay()
    {
        // A stream cannot be read again to find the rule that rejected it, so the author's messages need the machine as written.
        var onePass = _machine.Refusals.IsEmpty ? IfWithinLimits(Copyless) : null;
        if (onePass is { Code: not null } && !onePass.Run.RopeOperations.Any())
        {
            return Both(onePass);
        }

        var written = _forms.AsWritten();
        return (written, onePass ?? written);
    }

    private Form TwoWay(Limits within)
    {
        var conversion = Conversions.ToTwoWay(_machine, within, cancellation);
        return _forms.Plan(conversion.Machine, conversion.Steps);
    }

    private Form Copyless()
    {
        var conversion = Conversions.ToCopyless(_machine, limits, cancellation);
        return _forms.Plan(conversion.Machine, conversion.Steps);
    }
}
