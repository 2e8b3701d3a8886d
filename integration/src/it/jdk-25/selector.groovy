return System.getenv('JDK25_HOME') as boolean
