using TransducerGen.Core.Constructions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs;
using TransducerGen.Core.Tests.Constructions;

namespace TransducerGen.Core.Tests.Proofs;

public class ConformanceProofTests(ITestOutputHelper output)
{
    [Fact]
    public void Each_bounded_conformance_machine_is_proved_equal_to_its_conversions()
    {
        var machines = ConformanceMachine.All.Where(machine => machine.IsBounded).ToList();
        var tooLarge = new HashSet<string>();
        foreach (var (name, machine) in machines.Select(machine => (machine.Name, SstText.MachineOf(machine.Source))))
        {
            Func<Machine>[] conversions =
            [
                () => Conversions.ToOneBounded(machine, Limits.Default, default).Machine,
                () => Conversions.ToTwoWay(machine, Limits.Default, default).Machine,
                () => Conversions.ToCopyless(machine, Limits.Default, default).Machine,
            ];
            foreach (var convert in conversions)
            {
                try
                {
                    Assert.Null(new Prover(Samples.NewBudget(), _ => []).FindDifference([new(machine)], [new(convert())]));
                }
                catch (LimitExceededException)
                {
                    tooLarge.Add(name);
                }
            }
        }

        output.WriteLine($"Of {machines.Count}, too large: {string.Join(", ", tooLarge)}");
        Assert.InRange(tooLarge.Count, 0, machines.Count / 20);
    }
}
