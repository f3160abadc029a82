using TransducerGen.Core.Analysis.Flows;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions;

/// <summary>A machine with the same function as another, and the constructions that led to it, in order.</summary>
/// <param name="Steps">Empty if the machine was in the wanted class already, and was only reduced.</param>
public sealed record Conversion<TMachine>(TMachine Machine, EquatableArray<ConstructionStep> Steps)
    where TMachine : Machine;

/// <summary>
/// Takes a bounded SST or a two-way machine to another class, by as few of the paper's constructions as will do, with a reduction
/// before and after each. Every method throws <see cref="LimitExceededException"/> when a machine on the way is too large.
/// </summary>
public static class Conversions
{
    public static Conversion<StreamingMachine> ToOneBounded(Machine machine, Limits limits, CancellationToken ct)
    {
        var chain = new Chain(limits, ct);
        return chain.EndWith(machine is StreamingMachine streaming
            ? chain.OneBounded(chain.Reduced(streaming))
            : chain.Copyless(chain.Reduced((TwoWayMachine)machine)));
    }

    public static Conversion<TwoWayMachine> ToTwoWay(Machine machine, Limits limits, CancellationToken ct)
    {
        var chain = new Chain(limits, ct);
        return chain.EndWith(machine is StreamingMachine streaming
            ? chain.TwoWay(chain.EmittingOnce(chain.Reduced(streaming)))
            : chain.Reduced((TwoWayMachine)machine));
    }

    public static Conversion<StreamingMachine> ToCopyless(Machine machine, Limits limits, CancellationToken ct)
    {
        var chain = new Chain(limits, ct);
        return chain.EndWith(machine is StreamingMachine streaming
            ? chain.Copyless(chain.Reduced(streaming))
            : chain.Copyless(chain.Reduced((TwoWayMachine)machine)));
    }

    private sealed class Chain(Limits limits, CancellationToken cancellation)
    {
        private readonly List<ConstructionStep> _steps = [];

        public Conversion<TMachine> EndWith<TMachine>(TMachine machine)
            where TMachine : Machine => new(machine, _steps.ToEquatableArray());

        public StreamingMachine Reduced(StreamingMachine machine) => Reduction.Reduce(machine, BudgetFor("Reducing the machine"));

        public TwoWayMachine Reduced(TwoWayMachine machine) => Reduction.Reduce(machine, BudgetFor("Reducing the machine"));

        public StreamingMachine OneBounded(StreamingMachine machine) =>
            Boundedness.FindLeastBound(machine, BudgetFor("Counting copies")).Exactly == 1 ? machine : EmittingOnce(machine);

        /// <summary>What the two-way construction needs: 1-bounded even with the end rules counted.</summary>
        public StreamingMachine EmittingOnce(StreamingMachine machine) =>
            BoundedToOneBounded.IsNeededFor(machine, BudgetFor("Counting copies"))
                ? Run("k-bounded SST to 1-bounded SST", "the 1-bounded SST", machine, BoundedToOneBounded.Build, Reduction.Reduce)
                : machine;

        public TwoWayMachine TwoWay(StreamingMachine machine) =>
            Run("1-bounded SST to 2DFT", "the two-way transducer", machine, OneBoundedToTwoWay.Build, Reduction.Reduce);

        public StreamingMachine Copyless(TwoWayMachine machine) =>
            Run("2DFT to copyless SST", "the copyless SST", machine, TwoWayToCopyless.Build, Reduction.ReduceAndMergeRegisters);

        public StreamingMachine Copyless(StreamingMachine machine)
        {
            if (IsCopyless(machine))
            {
                return machine;
            }

            // When the copies are made side by side from the start, nothing is left to fork.
            var oneBounded = EmittingOnce(machine);
            return IsCopyless(oneBounded) ? oneBounded : Copyless(TwoWay(oneBounded));
        }

        private bool IsCopyless(StreamingMachine machine) => Boundedness.FindFork(machine, BudgetFor("Counting copies")) is null;

        private TResult Run<TSource, TResult>(
            string name, string result, TSource source, Func<TSource, Budget, TResult> build, Func<TResult, Budget, TResult> reduce)
            where TSource : Machine
            where TResult : Machine
        {
            var built = build(source, BudgetFor($"Building {result}"));
            var reduced = reduce(built, BudgetFor($"Reducing {result}"));
            _steps.Add(new(name, MachineSize.Of(source), MachineSize.Of(built), MachineSize.Of(reduced)));
            return reduced;
        }

        private Budget BudgetFor(string task) => new(task, limits, cancellation);
    }
}
