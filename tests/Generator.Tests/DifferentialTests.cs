using System.Text.RegularExpressions;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Definitions.Checks;

namespace TransducerGen.Generator.Tests;

/// <summary>
/// Compiled code against the interpreter. <see cref="InstructionSetTests"/> runs the "Vectors" ones again with less hardware.
/// </summary>
public class DifferentialTests
{
    [Theory]
    [Trait("Covers", "Vectors")]
    [InlineData(true)]
    [InlineData(false)]
    public void Examples_agree_with_the_interpreter(bool optimize)
    {
        var jobs = Repository.ExampleNames.Select(name => Examples.JobOf(name) with { Settings = new() { Optimize = optimize } });

        AssertAgreement(TestCompiler.Compile(jobs), Seeds.For(1));
    }

    [Fact]
    [Trait("Covers", "Vectors")]
    public void Each_kind_of_loop_agrees_with_the_interpreter() => AssertAgreement(TestCompiler.Compile(LoopDefinitions.All), Seeds.For(2));

    [Fact]
    [Trait("Covers", "Vectors")]
    public void Machines_that_run_from_tables_agree_with_the_interpreter()
    {
        var random = Seeds.For(11);
        var transducers = TestCompiler.Compile(LoopDefinitions.FromTables);

        AssertAgreement(transducers, random);

        // Past a read buffer, so that the text that registers hold is moved.
        foreach (var transducer in transducers.Where(transducer => transducer.Job.Checked.Facts.Total == true))
        {
            Agreement.Check(
                transducer, string.Concat(Enumerable.Repeat(RandomInputs.Text(transducer.Job.Machine, random, 3001), 25)), random);
        }
    }

    [Fact]
    [Trait("Covers", "Vectors")]
    public void Random_machines_agree_with_the_interpreter()
    {
        var random = Seeds.For(3);

        AssertAgreement(TestCompiler.Compile([.. Enumerable.Range(0, 60).Select(_ => RandomJobs.Next(random))]), random);
    }

    [Theory]
    [InlineData(Backend.TwoWay)]
    [InlineData(Backend.Copyless)]
    public void Constructed_forms_of_random_machines_agree_with_the_interpreter(Backend backend)
    {
        var random = Seeds.For(4 + (int)backend);
        var jobs = Enumerable.Range(0, 1000).Select(_ => RandomJobs.Next(random) with { Backend = backend }).Where(IsWithinLimits).Take(40);

        AssertAgreement(TestCompiler.Compile([.. jobs]), random);
    }

    [Fact]
    public void The_runtime_for_NET_Standard_agrees_with_the_interpreter()
    {
        var runtime = Programs.OutputOf("Runtime", "netstandard2.0/TransducerGen.Runtime.dll");

        AssertAgreement(
            TestCompiler.Compile([.. LoopDefinitions.All, .. Repository.ExampleNames.Select(Examples.JobOf)], runtime), Seeds.For(7));
    }

    [Fact]
    public void Inputs_longer_than_the_buffers_and_the_rope_arena_agree_with_the_interpreter()
    {
        var random = Seeds.For(8);
        var jobs = Enumerable.Range(0, 1000).Select(_ => RandomJobs.Next(random)).Where(job => job.Checked.Facts.Total == true).Take(16);

        foreach (var transducer in TestCompiler.Compile([.. jobs, .. LoopDefinitions.All]))
        {
            Agreement.Check(
                transducer, string.Concat(Enumerable.Repeat(RandomInputs.Text(transducer.Job.Machine, random, 3001), 30)), random);
        }
    }

    [Fact]
    public void Random_patterns_agree_with_Regex()
    {
        var random = Seeds.For(9);
        var patterns = Enumerable.Range(0, 1000).Select(_ => RandomPatterns.Next(random))
            .Select(pattern => (Pattern: pattern, Source: new ReplaceSource(pattern.Pattern, pattern.Replacement, (int)pattern.Options)))
            .Select(drawn => (drawn.Pattern, Checked: DefinitionChecker.Check(drawn.Source, new(MaxStates: 60), default)))
            .Where(pair => !pair.Checked.HasErrors).Take(120).ToList();

        Assert.Equal(120, patterns.Count);

        // The later features are drawn in RuleTests, against the reference interpreter.
        var drawn = patterns.Aggregate(PatternFeatures.None, (all, pair) => all | pair.Pattern.Features);
        Assert.All(
            Enum.GetValues<PatternFeatures>().Where(feature => feature < PatternFeatures.Atomic),
            feature => Assert.True(drawn.HasFlag(feature)));
        foreach (var ((pattern, _), transducer) in patterns.Zip(TestCompiler.Compile(patterns.Select(pair => new Job(pair.Checked)))))
        {
            var regex = new Regex(pattern.Pattern, pattern.Options | RegexOptions.CultureInvariant);
            for (var round = 0; round < 20; round++)
            {
                var input = RandomPatterns.NextInput(random);
                Assert.True(regex.Replace(input, pattern.Replacement) == transducer.FromString(input), $"{pattern} on '{input}'");
                Agreement.Check(transducer, round % 2 == 0 ? input : RandomInputs.Text(transducer.Job.Machine, random, 8 * round), random);
            }
        }
    }

    [Fact]
    public void Everyday_patterns_agree_with_the_interpreter()
    {
        var jobs = EverydayPatterns.All.Select(rule => Job.Of(new ReplaceSource(rule.Pattern, rule.Replacement, (int)rule.Options)));

        AssertAgreement(TestCompiler.Compile(jobs), Seeds.For(10));
    }

    private static bool IsWithinLimits(Job job)
    {
        try
        {
            return job.Generate().Length < 300_000;
        }
        catch (LimitExceededException)
        {
            return false;
        }
    }

    private static void AssertAgreement(IReadOnlyList<Transducer> transducers, Random random)
    {
        Assert.NotEmpty(transducers);
        foreach (var transducer in transducers)
        {
            foreach (var length in RandomInputs.Lengths)
            {
                var input = RandomInputs.Text(transducer.Job.Machine, random, length);
                Agreement.Check(transducer, input, random);
                Agreement.CheckUtf8(transducer, RandomInputs.Damaged(input, random), [Agreement.RandomReads(random, length)]);
            }
        }
    }
}
