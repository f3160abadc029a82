namespace TransducerGen.Compiler.Planning;

internal static class Excerpt
{
    /// <summary>The text, cut between two characters if it is too long for a message or a comment.</summary>
    public static string Of(string text, int maxLength = 200) =>
        text.Length <= maxLength ? text : text[..(char.IsLowSurrogate(text[maxLength]) ? maxLength - 1 : maxLength)] + "...";
}
