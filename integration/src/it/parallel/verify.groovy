def reports = { folder -> new File(basedir, "target/$folder").list().findAll { it.endsWith('.json') } }
assert reports('shard-1').size() == 8
assert reports('shard-2').size() == 4

def listsAll = { folder ->
  def index = new File(basedir, "target/$folder/index.html").text
  reports(folder).every { index.contains(it.replace('.json', '.html')) }
}
assert listsAll('shard-1')

def jar = new File(localRepositoryPath,
    "io/github/junitreliability/junit-reliability/$version/junit-reliability-${version}.jar")
def merge = ["${System.getProperty('java.home')}/bin/java", '-cp', jar,
    'io.github.junitreliability.report.MergeReports', 'merged', 'shard-1', 'shard-2']
    .execute(null, new File(basedir, 'target'))
merge.waitForProcessOutput(System.out, System.err)
assert merge.exitValue() == 0
assert reports('merged').size() == 12
assert listsAll('merged')
