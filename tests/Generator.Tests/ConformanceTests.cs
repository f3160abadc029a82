using System.Text;
using TransducerGen.Compiler.Planning;

namespace TransducerGen.Generator.Tests;

public class ConformanceTests
{
    [Theory]
    [InlineData(Backend.Auto)]
    [InlineData(Backend.TwoWay)]
    [InlineData(Backend.Copyless)]
    public void Compiled_code_gives_every_expected_result_through_every_overload_and_cut(Backend backend)
    {
        List<ConformanceMachine> machines = [.. ConformanceMachine.All.Where(machine => machine.IsBounded)];
        var transducers = TestCompiler.Compile(machines.Select(machine => Job.Of(machine.Source) with { Backend = backend }));

        Assert.True(machines.Count > 150);
        foreach (var (machine, transducer) in machines.Zip(transducers))
        {
            foreach (var (input, expected) in machine.Cases)
            {
                transducer.Try(input, out var actual);
                Assert.True(expected == actual, $"{machine.Name} gives '{actual}' for '{input}', not '{expected}'.");
                var utf8 = Encoding.UTF8.GetBytes(input);
                Agreement.CheckUtf16(transducer, input, Agreement.EveryCut(input.Length));
                Agreement.CheckUtf8(transducer, utf8, Agreement.EveryCut(utf8.Length));
            }
        }
    }
}
