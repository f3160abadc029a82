using TransducerGen.Compiler.Emit;
using TransducerGen.Compiler.Planning;
using TransducerGen.Compiler.Tuning;
using TransducerGen.CompilerServices;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using RuntimeCallee = TransducerGen.CompilerServices.Callee;

namespace TransducerGen.Cli.Running.Interpreting;

/// <summary>
/// Builds the objects that generated code would, but with the runtime's interpreters in place of all code. These are the ones that
/// serve large definitions in a build, so they take linear time and have no budget.
/// </summary>
internal sealed class PlanLoader
{
    private static readonly PlannerSettings Settings = new() { PlansCode = false };

    // One function has one plan, wherever it is used.
    private readonly Dictionary<TransducerPlan, TextTransducer> _loaded = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Table, RuntimeCallee> _tables = [];

    /// <summary>A stream needs no bound on the length of its output.</summary>
    public static LengthBound NoBound => new(int.MaxValue, int.MaxValue);

    /// <param name="definition">Has no errors.</param>
    /// <exception cref="LimitExceededException">A build could not generate it either.</exception>
    public static TextTransducer Load(CheckedDefinition definition, Limits limits) =>
        new PlanLoader().Load(TransducerPlanner.Plan(definition, Backend.Auto, limits, Settings, CancellationToken.None));

    private TextTransducer Load(TransducerPlan plan) => _loaded.TryGetValue(plan, out var known) ? known : _loaded[plan] = Build(plan);

    private TextTransducer Build(TransducerPlan plan) => plan.Strategy switch
    {
        ChainPlan chain => LoadChain(chain),
        MarkingPlan marking => LoadMarking(marking, plan),
        MachinePlan machine => TableTransducer.Of(machine),
        _ => InterpretedRules.Of((RulePlan)plan.Strategy, callee => CalleeOf(callee, plan)),
    };

    private Stages LoadChain(ChainPlan chain) =>
        new([.. chain.Stages.Select(stage => Load(stage.Plan))], [.. chain.Stages.Select(stage => stage.Name)]);

    private Stages LoadMarking(MarkingPlan marking, TransducerPlan plan) =>
        new([Load(marking.Machine), Chain.Calls([.. marking.Callees.Select(callee => CalleeOf(callee, plan))])], ["", ""]);

    private RuntimeCallee CalleeOf(Core.Machines.Callee callee, TransducerPlan caller) => callee switch
    {
        Function function => RuntimeCallee.Function(function.Name, Load(caller.Functions[function])),
        Table table => _tables.TryGetValue(table, out var known) ? known : _tables[table] =
            RuntimeCallee.Table(new(RulePacking.WordList(RulePacking.KeysOf(table))), RulePacking.ValuesOf(table)),
        MappingCallee mapping => RuntimeCallee.Mapped((Mapping)mapping.Item.Function, mapping.Item.Digits),
        NumberCallee number => number.Radix == 16 ? RuntimeCallee.FromHex : RuntimeCallee.FromDec,
        RejectingCallee rejecting => RuntimeCallee.Rejecting(rejecting.Message),
        _ => RuntimeCallee.FromUtf8,
    };

    private sealed class Stages(TextTransducer[] stages, string[] names) : Chain(NoBound, NoBound, stages, names)
    {
        private readonly TextTransducer[] _stages = stages;

        protected override void Run(ref ShortRun run)
        {
            foreach (var stage in _stages)
            {
                run.Through(stage);
            }
        }
    }
}
