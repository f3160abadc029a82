namespace TransducerGen.Compiler.Views;

public static class Shortening
{
    /// <summary>Cuts text that is too long for a table or a diagram, between two characters.</summary>
    public static string To(int length, string text) =>
        text.Length <= length ? text : text[..(char.IsLowSurrogate(text[length - 3]) ? length - 4 : length - 3)] + "...";
}
