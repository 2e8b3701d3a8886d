package io.github.junitreliability.report.html;

/**
 * The pages' style sheet. Success and failure differ by more than hue, for colour-blind readers.
 */
final class Style {
  static final String SHEET =
      """
      <style>
      :root{color-scheme:light dark;--bg:#fff;--panel:#f5f7f9;--ink:#1b222a;--soft:#56616d;
      --rule:#d9dee4;--link:#0b5cad;--success:#0b7568;--failure:#c5331c;--grey:#7d8791;--warn:#8a5a00;
      --success-fill:#8fd3c8;--failure-fill:#d9482f;--grey-fill:#c4cad1}
      @media(prefers-color-scheme:dark){:root{--bg:#13171c;--panel:#1c2229;--ink:#e4e8ec;
      --soft:#9da8b3;--rule:#333c46;--link:#7db8f5;--success:#4cc9b6;--failure:#ff8a73;--grey:#98a2ad;
      --warn:#e8b84f;--success-fill:#1d6b61;--failure-fill:#f2745c;--grey-fill:#59636e}}
      body{margin:0;background:var(--bg);color:var(--ink);font:15px/1.5 system-ui,sans-serif}
      main{max-width:960px;margin:auto;padding:20px 20px 40px;overflow-wrap:anywhere}
      h1{font-size:24px;line-height:1.25;margin:4px 0 10px}h2{font-size:18px;margin:30px 0 8px}
      h3{font-size:15px;margin:18px 0 4px}p{margin:8px 0}a{color:var(--link)}
      code,pre{font:13px/1.5 ui-monospace,Menlo,Consolas,monospace}
      pre{white-space:pre-wrap;margin:4px 0;max-height:14em;overflow:auto}
      small{display:block;font-size:13px}small,.soft,summary,th{color:var(--soft)}
      summary{cursor:pointer;margin:6px 0}.lead{font-size:17px}.copy{user-select:all}
      .badge{display:inline-block;padding:1px 9px;border-radius:5px;font-size:13px;font-weight:600;
      white-space:nowrap;border:1px solid var(--rule);color:var(--soft);vertical-align:1px}
      .badge.PASSED{background:var(--success)}.badge.FAILED{background:var(--failure)}
      .badge.UNDECIDED{background:var(--warn)}
      .badge.PASSED,.badge.FAILED,.badge.UNDECIDED{color:var(--bg);border-color:transparent}
      .success{--c:var(--success);--f:var(--success-fill)}
      .failure{--c:var(--failure);--f:var(--failure-fill)}
      .grey{--c:var(--grey);--f:var(--grey-fill)}.warning{--c:var(--warn)}.accent{--c:var(--link)}
      .cards,.figures{display:flex;flex-wrap:wrap;gap:0 14px}.cards>*{flex:1 1 160px}
      .figures{gap:0 30px}.figures>*{flex:1 1 340px;min-width:0}
      .card{background:var(--panel);border-left:4px solid var(--c,var(--rule));border-radius:5px;
      padding:10px 14px;margin:10px 0}.card h3{margin:0}.card p{margin:4px 0}
      .big{display:block;font-size:24px;line-height:1.3}.big,.mass{color:var(--c)}
      pre.whole{max-height:none}
      .bar{display:flex;position:relative;height:18px;margin:14px 0 26px}
      .bar span{background:var(--f);min-width:2px}
      .bar i{position:absolute;top:-4px;height:46px;padding:26px 5px 0;box-sizing:border-box;
      font:13px/20px system-ui,sans-serif;white-space:nowrap}
      .bar .before{border-right:2px solid}.bar .after{border-left:2px solid}
      .scroll{overflow-x:auto}table{border-collapse:collapse;margin:6px 0;overflow-wrap:break-word}
      td,th{text-align:left;vertical-align:top;padding:4px 20px 4px 0;
      border-bottom:1px solid var(--rule)}th{font-size:13px;white-space:nowrap}
      td:last-child,th:last-child{padding-right:0}
      .num{text-align:right;white-space:nowrap;font-variant-numeric:tabular-nums}
      .wrap{white-space:normal;min-width:9em}.index{width:100%}.index td{padding-block:7px}.steps{font-size:13px}
      .index td:nth-child(2){overflow-wrap:anywhere;min-width:14em}
      .card td{border:0;padding-block:1px;overflow-wrap:anywhere}
      svg{display:block;max-width:100%;margin:6px 0}.scroll svg{max-width:none}
      text{font:12px system-ui,sans-serif;fill:var(--soft)}.mid{text-anchor:middle}.end{text-anchor:end}
      .name{fill:var(--ink)}.tag{fill:var(--c,var(--soft));stroke:var(--halo,var(--bg));stroke-width:4px;
      stroke-linejoin:round;paint-order:stroke}.card{--halo:var(--panel)}.card svg{--c:initial}
      .node{fill:var(--bg);stroke:var(--soft);rx:6px}
      .root{stroke:var(--ink);stroke-width:2px}
      path{fill:none;stroke:var(--c,var(--soft))}.rule{stroke:var(--rule)}
      .line{stroke-width:2px;stroke-linejoin:round;stroke-linecap:round}.dash{stroke-dasharray:4 5}
      .tip{fill:var(--c,var(--soft))}
      path.area{fill:var(--f);stroke:none;shape-rendering:crispEdges}
      .key{font-size:13px;color:var(--soft);margin-right:14px;white-space:nowrap}
      .key:before{content:"";display:inline-block;width:10px;height:10px;margin-right:5px;
      border-radius:2px;background:var(--c)}.key.area:before{background:var(--f)}
      pre.code{background:var(--bg);border-radius:4px;padding:6px 10px;margin:4px 0 8px;max-height:none}
      .row{display:block}.row i{display:inline-block;min-width:3em;font-style:normal;color:var(--soft);
      user-select:none}.hit,.hit i{color:var(--failure);font-weight:600}
      .ticks{position:relative;height:20px;font-size:12px;color:var(--soft);margin:14px 0 -14px}
      .ticks span{position:absolute;padding-left:4px;border-left:1px solid var(--soft);white-space:nowrap}
      footer{margin-top:30px;padding-top:8px;border-top:1px solid var(--rule)}
      </style>
      """;

  private Style() {}
}
