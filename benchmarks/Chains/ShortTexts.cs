namespace TransducerGen.Benchmarks.Chains;

/// <summary>Made-up strings of the sorts that chains are given. Some need every step, and some none.</summary>
internal static class ShortTexts
{
    public static string[] Titles { get; } =
    [
        "The Quick Brown Fox", "What's new in version 2.0?", "Crème brûlée: a \"simple\" recipe", "Report 2024/Q3 -- final  (c) Acme",
        "Ten ways to speed up your build...", "README", "Über die Straße und zurück", "Meeting notes, 12 March",
    ];

    public static string[] Names { get; } =
    [
        "customerId", "XMLHttpRequest", "first name", "OrderLineItem", "created_at", "Big.Buck.Bunny.2008.1080p.BluRay.x264.mkv",
        "[group] Some_Show_01 [720p].mp4", "holiday video",
    ];

    public static string[] Html { get; } =
    [
        "<p>Hello, <b>world</b>!</p>", "Plain text with nothing to change", "  Fish & chips\n  for two  ",
        "<a href=\"/about\">About us</a>",
        "It's 5 o'clock", "Thanks, that worked.", "<li>First item</li> <li>Second item</li>", "Price: 12 EUR",
    ];

    public static string[] Logs { get; } =
    [
        "GET /index.html 200 12ms", "login failed for pat@example.org from 10.0.0.17", "POST /login?user=ada&password=hunter2 302",
        "cache warmed in 340 ms", "connection from 192.168.1.20 closed", "Application started. Press Ctrl+C to shut down.",
    ];

    public static string[] Notes { get; } =
    [
        "# Getting started", "Run `make` and **wait**.", "See [the manual](docs/index.md) for *more*.", "> Quoted text",
        "Dear team,  \r\n\r\n\r\nthanks.\r\n", "A sentence with no markup at all.", "one\ntwo\nthree",
    ];
}
