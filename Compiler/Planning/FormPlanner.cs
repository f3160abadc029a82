using TransducerGen.Compiler.Tuning;
using TransducerGen.Core;
using TransducerGen.Core.Constructions;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>Plans how one machine runs: as specialized code if it is small enough, else from tables.</summary>
internal sealed class FormPlanner(Machine source, MachineFacts facts, PlannerSettings settings, CancellationToken cancellation)
{
    // The runtime's TableRegisters.Count, less the two slots for the head.
    private const int MaxTableVariables = 30;

    public Form AsWritten() => Plan(source, []);

    public Form Plan(Machine machine, EquatableArray<ConstructionStep> constructions)
    {
        var isConstructed = machine != source;
        var rejections = RejectionPlanner.Plan(machine, source, isConstructed, facts.Total == true);

        // The plain plan is linear in the machine, whose size is limited already, so only cancellation can stop it.
        var plain = PlainPlanner.Plan(machine, NewBudget(int.MaxValue));
        var shaped = Shape(machine);
        var forTables = shaped is { Variables.Count: <= MaxTableVariables } ? shaped : plain;

        // Offsets in tables are faster than ropes in code.
        var forCode = shaped is not null && FitsInCode(shaped) ? shaped : forTables;
        if (!settings.PlansCode)
        {
            // With too many variables for tables, the shaped plan's machine still emits each piece as early as the code would.
            var run = ReferenceEquals(forCode, forTables) ? forTables : PlainPlanner.Plan(forCode.Machine, NewBudget(int.MaxValue));
            return new(run, Code: null, rejections, constructions);
        }

        var code = FitsInCode(forCode) ? CodeFor(forCode) : null;
        return new(code is null ? forTables : forCode, code, rejections, constructions);
    }

    private RunPlan? Shape(Machine machine) => settings.Optimize && machine is StreamingMachine streaming
        ? IfCheap(budget => ShapeExplorer.Plan(LeadingRegisters.EmitEarly(streaming, budget), budget))
        : null;

    private CodePlan? CodeFor(RunPlan run)
    {
        // A two-way machine that was constructed from a streaming one always halts.
        var countsSteps = !run.IsOnePass && source is TwoWayMachine && facts.CanLoop != false;
        return IfCheap(budget => new CodePlanner(run, settings, budget).Plan(countsSteps));
    }

    // Shapes and specialized code only add speed, so they are given up when they cost too much.
    private T? IfCheap<T>(Func<Budget, T> plan)
        where T : class
    {
        try
        {
            return plan(NewBudget(Limits.Default.MaxStates));
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private bool FitsInCode(RunPlan run) =>
        run.Nodes.Sum(node => 1 + node.Steps.Sum(ArmsOf)) <= settings.MaxArms;

    private static double ArmsOf(Step step) => 1 + ((step.Output.Count + step.RopeOperations.Count + step.Offsets.Count) / 4.0);

    private Budget NewBudget(int maxStates) => new("Planning the generated code", new(maxStates), cancellation);
}
