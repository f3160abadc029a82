using TransducerGen.Core;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;

namespace TransducerGen.Compiler.Planning;

/// <summary>Plans how one machine runs: as specialized code if it is small enough, else from tables.</summary>
internal sealed class FormPlanner(Machine source, SearchHints? search, bool readsCodeUnits, MachineFacts facts, PlannerSettings settings, CancellationToken cancellation)
{
    public Form AsWritten() => Plan(source, []);

    public Form Plan(Machine machine, EquatableArray<ConstructionStep> constructions)
    {
        var isConstructed = machine != source;
        var rejections = RejectionPlanner.Plan(machine, source, isConstructed, facts.Total == true);

        // The plain plan is linear in the machine, whose size is limited already, so only cancellation can stop it.
        var plain = PlainPlanner.Plan(machine, NewBudget(int.MaxValue));
        try
        {
            if (FitsInCode(plain))
            {
                var (run, code) = Specialize(plain, isConstructed, NewBudget(Limits.Default.MaxStates));
                return new(run, code, rejections, constructions, readsCodeUnits);
            }
        }
        catch (LimitExceededException)
        {
            // Specializing only adds speed, so when it costs too much the tables take over.
        }

        return new(plain, Code: null, rejections, constructions, readsCodeUnits);
    }

    private (RunPlan, CodePlan) Specialize(RunPlan plain, bool isConstructed, Budget budget)
    {
        // A two-way machine that was constructed from a streaming one always halts.
        var countsSteps = !plain.IsOnePass && source is TwoWayMachine && facts.CanLoop != false;
        if (settings.Optimize && plain.Machine is StreamingMachine streaming)
        {
            var hints = isConstructed ? null : search;
            var (shaped, idleNodes) = ShapeExplorer.Plan(LeadingRegisters.EmitEarly(streaming, budget), hints?.IdleStateAfter ?? [], budget);
            if (FitsInCode(shaped))
            {
                return (shaped, new CodePlanner(shaped, settings, budget).Plan(countsSteps, hints, idleNodes));
            }
        }

        return (plain, new CodePlanner(plain, settings, budget).Plan(countsSteps, hints: null, []));
    }

    private bool FitsInCode(RunPlan run) =>
        run.Nodes.Sum(node => 1 + node.Steps.Sum(step => 1 + ((step.Output.Count + step.RopeOperations.Count + step.Offsets.Count) / 4.0))) <= settings.MaxArms;

    private Budget NewBudget(int maxStates) => new("Planning the generated code", new(maxStates), cancellation);
}
