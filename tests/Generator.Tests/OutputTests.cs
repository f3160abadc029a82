using System.Globalization;
using System.Text.RegularExpressions;
using TransducerGen.Compiler;
using TransducerGen.Compiler.Emit;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Generator.Tests;

/// <summary>The text of generated files, for the definitions that have broken other generators.</summary>
public class OutputTests
{
    [Fact]
    public void Text_from_a_definition_cannot_end_a_comment_a_literal_or_a_line()
    {
        const string Hostile = "\u2028 class Injected { } \u0085 */ </code> & \u202E";
        var comment = Hostile.Replace("\u2028", "").Replace("\u0085", "");
        var job = Job.Of(
            $"// {comment}\r\nstate S {{\r [\\u2028\\u2029] {{ emit \"\\u2028\\\"\\\\\" }}\n 'x' -> reject; any; end -> accept }}");
        var rule = Job.Of(new ReplaceSource(Hostile.Replace("*", ""), Hostile, 0));

        Assert.Equal("\u2028\"\\", TestCompiler.Compile(job).FromString("a\u2029"));
        Assert.Equal(Hostile, TestCompiler.Compile(rule).FromString(Hostile.Replace("*", "")));
        Assert.DoesNotMatch("[\r\u0085\u2028\u2029\u202E]", job.Generate() + rule.Generate());
    }

    [Theory]
    [InlineData("rewrite; replace \"[0-9]+\" with \"#\"", "[0-9]", "[a-c]")]
    [InlineData("state S { '<' { emit \"&lt;\" }; any { emit it }; end -> accept }", "&lt;", "&less;")]
    public void An_edit_gives_the_generated_class_another_name_so_that_hot_reload_keeps_no_old_table(
        string text, string before, string after)
    {
        static string ClassOf(string text) => Regex.Match(Job.Of(text).Generate(), @"TransducerGen\.Generated\.\w+").Value;

        Assert.NotEqual(ClassOf(text), ClassOf(text.Replace(before, after, StringComparison.Ordinal)));
        Assert.Equal(ClassOf(text), ClassOf(text + " // A comment needs no restart."));
    }

    [Fact]
    public void Names_that_are_CSharp_keywords_or_our_own_names_compile()
    {
        var job = Job.Of("""
            registers int, position, Registers
            state class {
                'a' { int += it } -> goto; 'b' { position += it } -> class_Run; any { emit it }
                end { emit int position Registers } -> accept
            }
            state goto { any { Registers += '.' } -> Größe }
            state class_Run { any -> written }
            state Größe { any -> class }
            state written { any -> class }
            """);

        Assert.Equal("xab.", TestCompiler.Compile(job).FromString("xa12b12"));
    }

    [Fact]
    public void A_state_with_hundreds_of_rules_compiles_and_agrees()
    {
        var rules = Enumerable.Range(0x20, 900)
            .Select(value => $"'\\u{value:X4}' {{ emit \"<{value}>\" }} -> {(value % 2 == 0 ? "A" : "B")}");
        var text = $"state A {{ {string.Join('\n', rules)}\n end -> accept }}\nstate B {{ any {{ emit it }} -> A; end -> accept }}";
        var transducer = TestCompiler.Compile(Job.Of(text));
        var random = Seeds.For(40);

        Agreement.Check(transducer, RandomInputs.Text(transducer.Job.Machine, random, 5000), random);
    }

    [Fact]
    public void A_long_literal_is_printed_once_whatever_stands_beside_it()
    {
        var (literal, rules) = (new string('z', 100_000), "abcdefgh".Select(letter => $"'{letter}' {{ X = \"{letter}{letter}\" }} -> T"));
        var job = Job.Of(
            $"registers X\nallow periodic\nstate S {{ {string.Join("; ", rules)} }}\n"
            + $"state T {{ '!' {{ emit \"{literal}\" X }} -> S; end -> accept }}");

        Assert.InRange(job.Generate().Length, literal.Length, 3 * literal.Length / 2);
        Assert.Equal(literal + "cc", TestCompiler.Compile(job).FromString("c!a"));
    }

    [Theory]
    [InlineData(150, "RunPart2")]
    [InlineData(2000, "TableMachine")]
    public void A_long_chain_of_states_is_split_or_put_in_tables_even_on_a_small_stack(int states, string expected)
    {
        var chain = Enumerable.Range(0, states).Select(index =>
            $"state S{index} {{ ',' {{ emit \"{index}\" X; X = \"\" }} -> S{(index + 1) % states}; any {{ X += it }}; end -> accept }}");
        var (job, code, random) = (Job.Of($"registers X\nallow periodic\n{string.Join('\n', chain)}"), "", Seeds.For(41));
        var thread = new Thread(() => code = job.Generate(), maxStackSize: 256 * 1024);

        thread.Start();
        thread.Join();

        Assert.Contains(expected, code);
        Agreement.Check(TestCompiler.Compile(job), RandomInputs.Text(job.Machine, random, 3 * states) + new string(',', states), random);
    }

    [Theory]
    [MemberData(nameof(Examples.Names), MemberType = typeof(Examples))]
    public void The_output_is_the_same_in_a_Finnish_locale(string name)
    {
        var job = Examples.JobOf(name) with { Backend = Backend.TwoWay };
        var (usual, culture) = (job.Generate(), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new("")
        {
            NumberFormat = { NegativeSign = "\u2212", NumberGroupSeparator = "\u00A0", NumberDecimalSeparator = "," },
        };
        try
        {
            Assert.Equal(usual, job.Generate());
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Theory]
    [InlineData("AccessLog", Backend.TwoWay, "1-bounded SST to 2DFT: from 10 states and 3 registers to")]
    [InlineData("AutoLink", Backend.Copyless, "k-bounded SST to 1-bounded SST: from 2 states and 1 register")]
    [InlineData("BlocksTwoWay", Backend.Auto, "2DFT to copyless SST")]
    [InlineData("Reverse", Backend.Auto, "Spans and strings run as a two-way machine")]
    [InlineData("Thousands", Backend.Auto, "Spans and strings run as a two-way machine")]
    [InlineData("AccessLog", Backend.Auto, "Runs as a one-pass machine")]
    [InlineData("ReverseLines", Backend.Auto, "Streams run as a one-pass machine")]
    [InlineData("ReverseLines", Backend.TwoWay, "buffers the whole input")]
    [InlineData("AutoLink", Backend.Auto, "the machine is 2-bounded, not copyless, aperiodic, total")]
    [InlineData("CsvColumns", Backend.Auto, "the machine is 1-bounded, copyless, not aperiodic, not total")]
    public void The_file_says_what_was_built_and_proven(string name, Backend backend, string expected) =>
        Assert.Contains(expected, (Examples.JobOf(name) with { Backend = backend }).Generate());

    [Theory]
    [InlineData("AutoLink")]
    [InlineData("Blocks")]
    [InlineData("CsvColumns")]
    [InlineData("ForkAndJoin")]
    [InlineData("FourCopies")]
    [InlineData("SnakeCase")]
    [InlineData("SwapName")]
    public void Registers_that_hold_slices_or_counts_need_no_scratch(string name) =>
        Assert.DoesNotContain("Ropes", Examples.JobOf(name).Generate());

    [Fact]
    public void Auto_succeeds_where_a_construction_passes_the_limit()
    {
        var (host, tight) = (new HostType("", ["static partial class T"], "T_0"), new Limits(MaxStates: 1));
        var definition = Examples.JobOf("ReverseLines").Checked;

        Assert.Throws<LimitExceededException>(() =>
            TransducerCompiler.Generate(host, definition, Backend.Copyless, tight, TestContext.Current.CancellationToken));
        Assert.Contains(
            "buffers the whole input",
            TransducerCompiler.Generate(host, definition, Backend.Auto, tight, TestContext.Current.CancellationToken));
    }
}
