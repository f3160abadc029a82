namespace TransducerGen.Cli;

/// <summary>The command that starts the tool.</summary>
internal static class ToolName
{
    public const string Text = "transducergen";
}
