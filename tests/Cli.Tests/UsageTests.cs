namespace TransducerGen.Cli.Tests;

public class UsageTests
{
    [Theory]
    [InlineData("", "command")]
    [InlineData("chek a.sst", "chek")]
    [InlineData("check", "argument")]
    [InlineData("check a.sst --jsn", "--jsn")]
    [InlineData("check a.sst --max-states 0", "whole number")]
    [InlineData("check a.sst --max-states", "--max-states")]
    [InlineData("convert a.sst", "--to")]
    [InlineData("convert a.sst --to nfa", "one-bounded, twoway, copyless")]
    [InlineData("graph a.sst --format png", "dot, mermaid")]
    [InlineData("emit a.sst --backend 7", "auto, twoway, copyless")]
    [InlineData("run a.sst --encoding klingon", "not a known encoding")]
    [InlineData("trace missing.sst abc", "TGEN004: Cannot read 'missing.sst'. There is no such file.")]
    [InlineData("graph .", "It is a folder.")]
    public void Wrong_usage_and_unreadable_files_give_status_2(string commandLine, string mention)
    {
        var outcome = Sandbox.Run(commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(mention, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--help", "convert <FILE>")]
    [InlineData("run --help", "--encoding <NAME>")]
    [InlineData("convert --help", "one-bounded|twoway|copyless")]
    [InlineData("--version", ".")]
    public void Help_goes_to_standard_output(string commandLine, string mention)
    {
        var outcome = Sandbox.Run(commandLine.Split(' '));
        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        Assert.Contains(mention, outcome.Output, StringComparison.Ordinal);
    }
}
