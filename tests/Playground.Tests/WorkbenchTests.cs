using System.Text.Json;
using TransducerGen.Compiler.Views;
using TransducerGen.Core;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Playground.Tests;

public class WorkbenchTests
{
    private const string Chain = """
        replace "a" with "bb"
        otherwise reject "only a"
        then state Main { 'b' -> Odd; end -> accept }
        state Odd { 'b' { emit 'c' } -> Done }
        state Done { end -> accept }
        """;

    public static TheoryData<string> Examples => [.. Repository.ExampleNames];

    [Theory]
    [MemberData(nameof(Examples))]
    public void The_steps_of_every_form_emit_the_output(string name)
    {
        var bench = Open(Repository.Example(name));
        var input = bench.Check().SampleInput;
        var output = bench.Run(input).Output;

        Assert.NotEmpty(input);
        Assert.NotNull(output);
        Assert.All(new MachineForm?[] { null, MachineForm.TwoWay, MachineForm.Copyless }, form =>
        {
            var steps = bench.Steps(form, 0, input);
            Assert.Equal(("Accepted.", output), (steps.Ending, string.Concat(steps.Frames.Select(frame => frame.Emitted))));
            Assert.All(steps.Frames, frame => Assert.Contains($"    {frame.Node} [label=", steps.Diagram, StringComparison.Ordinal));
        });
    }

    [Fact]
    public void A_frame_has_the_registers_before_its_rule_and_counts_cells_in_characters()
    {
        var text = Repository.Example("SwapName");

        var steps = Open(text).Steps(null, 0, "😀\n,x");

        Assert.Equal(["begin", "😀", @"\n", ",", "x", "end"], steps.Tape);
        Assert.Equal([1, 2, 3, 4, 5, 5], steps.Frames.Select(frame => frame.Cell));
        Assert.Equal(["InFamily", "InFamily", "InFamily", "Gap", "InGiven", "accept"], steps.Frames.Select(frame => frame.State));
        Assert.Equal(new("Family", "\"😀\""), steps.Frames[1].Registers.Single());
        Assert.Equal("',' -> Gap", text[steps.Frames[2].Rule!.From..steps.Frames[2].Rule!.To]);
    }

    [Theory]
    [InlineData("ax", 1, "Rejected at position 1: only a")]
    [InlineData("aa", null, "Rejected at position 2: in stage 2")]
    public void A_rejection_is_placed_in_the_input_only_if_the_first_stage_makes_it(string input, int? place, string note) =>
        Assert.Equal(new(null, note, place), Open(Chain).Run(input));

    [Fact]
    public void A_stage_reads_what_the_one_before_has_written()
    {
        var bench = Open(Chain);

        var (reached, unreached) = (bench.Steps(null, 7, "a"), bench.Steps(null, 1, "x"));

        Assert.Equal(1, reached.Stage);
        Assert.Equal(["begin", "b", "b", "end"], reached.Tape);
        Assert.Empty(unreached.Frames);
        Assert.Equal(["No text gets this far, since stage 1 rejects it."], unreached.Notes);
        Assert.Equal("Rejected at position 0: only a", bench.Steps(null, 0, "x").Ending);
    }

    [Theory]
    [InlineData("state S { 'a'; end -> accept }", "S", "Rejected at position 1.")]
    [InlineData("twoway\nstate S { 'a'; any stay; end -> accept }", "S", "Rejected: the run has come back")]
    [InlineData("function F { state T { 'a'; end -> accept } }\nstate S { any { emit F(it) }; end -> accept }", "reject", "Rejected at")]
    public void A_run_that_is_rejected_does_not_end_in_accept(string text, string lastState, string ending)
    {
        var steps = Open(text).Steps(null, 0, "ab");

        Assert.Equal(lastState, steps.Frames[^1].State);
        Assert.StartsWith(ending, steps.Ending, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_run_and_a_long_output_are_cut_and_say_so()
    {
        var bench = Open($"state S {{ any {{ emit \"{new string('x', 500)}\" }}; end -> accept }}");
        var input = new string('a', 3 * Stepper.MostSteps);

        var (steps, run) = (bench.Steps(null, 0, input), bench.Run(input));

        Assert.Equal((Stepper.MostSteps + 1, "..."), (steps.Frames.Count, steps.Tape[^1]));
        Assert.StartsWith("Only the first", steps.Ending, StringComparison.Ordinal);
        Assert.Equal(Workbench.LongestOutput, run.Output!.Length);
        Assert.StartsWith("Only the start", run.Note, StringComparison.Ordinal);
    }

    [Fact]
    public void Too_many_problems_are_counted_and_not_all_listed()
    {
        var tests = Enumerable.Range(0, 250).Select(number => $"test \"{number}\" => reject\n");

        var check = Open(string.Concat(tests) + "state S { any; end -> accept }").Check();

        Assert.Equal(("250 errors", Workbench.MostRows), (check.Verdict, check.Problems.Count));
    }

    [Fact]
    public void An_unbounded_machine_runs_until_it_passes_the_limit()
    {
        var bench = Open("registers X\nstate S { any { X = X X it }; end { emit X } -> accept }", new(MaxStates: 10));
        var input = new string('a', 100);

        Assert.Equal("aab", bench.Run("ab").Output);
        Assert.Contains("passes the limit", bench.Run(input).Note, StringComparison.Ordinal);
        Assert.StartsWith("Only the first", bench.Steps(null, 0, input).Ending, StringComparison.Ordinal);
        Assert.Null(bench.Generate().Text);
    }

    [Fact]
    public void Rules_with_no_machine_still_run_and_generate()
    {
        var bench = Open("replace \"[ab]*a[ab]{30}c\" with \"x\"", new(MaxStates: 100));

        Assert.Equal("x", bench.Run(new string('a', 31) + "c").Output);
        Assert.Contains("static partial class Example", bench.Generate().Text, StringComparison.Ordinal);
        Assert.Contains("passes the limit", bench.Steps(null, 0, "a").Notes.Single(), StringComparison.Ordinal);
        Assert.Contains("passes the limit", bench.Steps(MachineForm.TwoWay, 0, "a").Notes.Single(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("table T from \"recipes/Known.tsv\"\nreplace T", null, false)]
    [InlineData("table T from \"Other.tsv\"\nreplace T", "only the files of its examples", true)]
    [InlineData("function F from \"Broken.sst\"\nreplace \"a\" with F(\"$0\")", "In Broken.sst: ", false)]
    public void Only_known_files_are_imported(string text, string? message, bool isInOwnText)
    {
        var problem = Open(text).Check().Problems.SingleOrDefault();

        Assert.Equal((message is null, isInOwnText), (problem is null, problem?.Place is not null));
        Assert.Contains(message ?? "", problem?.Message ?? "", StringComparison.Ordinal);
    }

    [Fact]
    public void Half_a_pair_can_be_sent_to_the_page()
    {
        var run = Open($"replace \"a\" with {SourceSpelling.OfString("\ud83d")}").Run("ab");

        Assert.Contains(@"\uFFFDb", JsonSerializer.Serialize(run, AnswerJson.Default.RunAnswer), StringComparison.Ordinal);
    }

    private static Workbench Open(string text, Limits? limits = null)
    {
        var files = new KnownFiles();
        files.Add("Known.tsv", "a\tb\n");
        files.Add("Broken.sst", "state S { any -> Nowhere }");
        return new(text, files, limits);
    }
}
